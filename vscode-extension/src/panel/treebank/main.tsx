import { render } from "preact";

import "../panel.css";
import { TreebankPage } from "./TreebankPage";

const root = document.getElementById("panel");
if (root) render(<TreebankPage />, root);
