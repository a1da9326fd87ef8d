// Apart from its caller, so that React is read only when a picture is asked for.
import { Board, Picture, type Snapshot } from '@standplan/views';
import { renderToStaticMarkup } from 'react-dom/server';

export const drawPicture = (snapshot: Snapshot, css: string) =>
  renderToStaticMarkup(<Picture board={new Board(snapshot)} css={css} />);
