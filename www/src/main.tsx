import { render } from "preact";
import { startAccount } from "./account";
import { App } from "./app/App";
import { BuildScreen } from "./build/BuildScreen";
import { CatalogueScreen } from "./catalogue/CatalogueScreen";
import { CheckScreen } from "./check/CheckScreen";
import { SharedScreen } from "./shared/SharedScreen";
import "./styles/base.css";
import "./styles/form.css";
import "./styles/build.css";
import "./styles/screens.css";
import "./account/account.css";

const root = document.getElementById("app");
if (!root) throw new Error("index.html has no #app element");
render(
  <App
    screens={[
      { id: "build", title: "Build", View: BuildScreen },
      { id: "check", title: "Check", View: CheckScreen },
      { id: "catalogue", title: "Catalogue", View: CatalogueScreen },
      ...startAccount(),
      { id: "shared", title: "Shared design", View: SharedScreen, unlisted: true },
    ]}
  />,
  root,
);
