import "./searches.css";

export { BottomUpView } from "./BottomUpView";
export { ShiftReduceView } from "./ShiftReduceView";
export { TopDownView } from "./TopDownView";
