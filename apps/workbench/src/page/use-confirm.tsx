import { Dialog } from '@standplan/views';
import { useState } from 'react';

export interface Question {
  readonly title: string;
  readonly text: string;
  readonly verb: string;
}

/** With no question, it goes ahead at once. */
export type Confirm = (question: Question | undefined, action: () => void) => void;

/** The way to ask before doing something, and the dialog that is asking, if any. */
export function useConfirm() {
  const [asked, ask] = useState<Question & { action: () => void }>();
  const confirm: Confirm = (question, action) =>
    question ? ask({ ...question, action }) : action();
  const close = () => ask(undefined);
  const dialog = asked && (
    <Dialog key={asked.title} title={asked.title} onClose={close}>
      <p>{asked.text}</p>
      <div className="actions last">
        <button className="button" onClick={close}>
          Leave it
        </button>
        <button
          className="button primary"
          onClick={() => {
            close();
            asked.action();
          }}
        >
          {asked.verb}
        </button>
      </div>
    </Dialog>
  );
  return { confirm, dialog };
}
