import { render } from "preact";
import { App } from "./app/App";
import { BuildScreen } from "./build/BuildScreen";
import "./styles/base.css";
import "./styles/form.css";
import "./styles/build.css";

const root = document.getElementById("app");
if (!root) throw new Error("index.html has no #app element");
render(<App screens={[{ id: "build", title: "Build", View: BuildScreen }]} />, root);
