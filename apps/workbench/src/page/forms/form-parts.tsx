import { Dialog, type Board } from '@standplan/views';
import { useState, type ReactNode } from 'react';
import type { Edit } from '../../edits/step';

export interface FormProps {
  readonly board: Board;
  readonly onEdit: (edit: Edit) => void;
  readonly onClose: () => void;
}

interface EditDialogProps extends FormProps {
  readonly title: string;
  readonly verb: string;
  /** What the fields now amount to, or what is wrong with them. */
  readonly edit: Edit | string;
  readonly effect: string;
  readonly other?: ReactNode;
  readonly wide?: boolean;
  readonly children: ReactNode;
}

export const EditDialog = ({
  title,
  verb,
  edit,
  effect,
  other,
  wide,
  children,
  onEdit,
  onClose,
}: EditDialogProps) => (
  <Dialog title={title} wide={wide} onClose={onClose}>
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (typeof edit === 'string') return;
        onEdit(edit);
        onClose();
      }}
    >
      <div className="fields">{children}</div>
      <p className={typeof edit === 'string' ? 'wrong' : 'note'} aria-live="polite">
        {typeof edit === 'string' ? edit : effect}
      </p>
      <div className="actions">
        {other}
        <button type="button" className="button" onClick={onClose}>
          Cancel
        </button>
        <button className="button primary" disabled={typeof edit === 'string'}>
          {verb}
        </button>
      </div>
    </form>
  </Dialog>
);

interface FieldProps {
  readonly label: string;
  readonly type?: 'text' | 'number' | 'date' | 'datetime-local';
  readonly placeholder?: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

export const Field = ({ label, onChange, ...input }: FieldProps) => (
  <label>
    {label}
    <input
      {...input}
      step={input.type === 'number' ? 'any' : undefined}
      maxLength={200}
      onChange={({ target }) => onChange(target.value)}
      onFocus={({ target }) => target.select()}
    />
  </label>
);

export const NO_TIME = "Give a date and a time that the airport's clock shows.";

interface ChoiceProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  /** Each value, alone or with what it is called. */
  readonly options: readonly (Value | readonly [Value, string])[];
  readonly onChange: (value: Value) => void;
}

export const Choice = <Value extends string>({
  label,
  value,
  options,
  onChange,
}: ChoiceProps<Value>) => (
  <label>
    {label}
    <select value={value} onChange={({ target }) => onChange(target.value as Value)}>
      {options.map((option) => {
        const [own, text] = typeof option === 'string' ? [option, option] : option;
        return (
          <option key={own} value={own}>
            {text}
          </option>
        );
      })}
    </select>
  </label>
);

export const Check = ({
  label,
  value,
  onChange,
}: {
  label: string;
  value: boolean;
  onChange: (value: boolean) => void;
}) => (
  <label className="ticked">
    <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} />
    {label}
  </label>
);

/** A form's values, and for each the props that tie a field to it. */
export function useValues<Values extends object>(initial: Values) {
  const [values, set] = useState(initial);
  const [first] = useState(initial);
  const bind = <Name extends keyof Values>(name: Name) => ({
    value: values[name],
    onChange: (value: Values[Name]) => set((old) => ({ ...old, [name]: value })),
  });
  return { values, bind, isChanged: (name: keyof Values) => values[name] !== first[name] };
}

export const listIn = (text: string) => text.split(/[,|;]/).flatMap((item) => item.trim() || []);
