declare const unit: unique symbol;
type Quantity<Unit extends string> = number & { readonly [unit]: Unit };

/** A duration, or an instant counted from 1970-01-01T00:00Z. Instants are whole minutes. */
export type Minutes = Quantity<'minutes'>;
export type Seconds = Quantity<'seconds'>;
export type Metres = Quantity<'metres'>;

export const minutes = (value: number) => value as Minutes;
export const seconds = (value: number) => value as Seconds;
export const metres = (value: number) => value as Metres;

export const toSeconds = (value: Minutes) => seconds(value * 60);
