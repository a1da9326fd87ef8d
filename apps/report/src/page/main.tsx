import { Board, fromWire, mount, Viewer, type Snapshot } from '@standplan/views';

function Report() {
  const snapshot = fromWire(document.getElementById('plan')?.textContent ?? '') as Snapshot;
  return <Viewer board={new Board(snapshot)} />;
}

mount(<Report />);
