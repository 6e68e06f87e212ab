import "./charts.css";
import "./arcs.css";
import "./earley.css";
import "./cky.css";

export { BottomUpChartView } from "./BottomUpChartView";
export { CkyView } from "./CkyView";
export { EarleyView } from "./EarleyView";
