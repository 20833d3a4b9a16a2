export { withoutComments } from "./expression.js";
