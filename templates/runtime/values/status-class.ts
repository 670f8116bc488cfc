type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type NumberOf<Text> = Text extends `${infer Value extends number}` ? Value : never;

/** Every status that starts with one of these digits. */
export type StatusClass<First extends Digit> = NumberOf<`${First}${Digit}${Digit}`>;
