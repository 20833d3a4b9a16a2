/** Why an expression has no value at compile time. The message is a clause, such as "it divides by zero". */
export class NotConstant extends Error {}
