/** How a person or a script sees and works the desk. */
export interface Face {
  /** Shows a line of another program's log without tearing the drawing. */
  notify(text: string): void;
  close(): void;
}
