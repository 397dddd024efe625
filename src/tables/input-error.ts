/** A way out that the screen can put on a button. After it, the same input is tried again. */
export interface Offer {
  readonly label: string;
  /** It only adds what the input names, so a paste or a program takes it without asking. */
  readonly isSafe?: boolean;
  /** Call inside a transaction. */
  accept(this: void): void;
}

/** An edit was refused, and nothing changed. The message names the cause in the planner's words. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly offer?: Offer,
  ) {
    super(message);
  }
}
