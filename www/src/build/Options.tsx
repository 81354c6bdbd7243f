import type { Choice, Menu } from "buttonsmith/tools";
import { Field } from "../form/Field";
import { isFilled, useForm } from "../form/form";
import { List } from "../form/List";
import { Checkbox } from "../ui/Checkbox";
import { Fold, Row } from "../ui/layout";
import { PERIODS } from "./layouts";

/** The editor always writes choices in their long form. */
type EditedMenu = Menu & { choices: Choice[] };

/** The variable that each part of a choice's price takes the place of. */
const ONE_OFF_PRICE = { price: "amount" };
const RECURRING_PRICE = { price: "a3", frequency: "p3", period: "t3" };

function hasPrices(menu: EditedMenu): boolean {
  return menu.choices.some((choice: Choice) => choice.price !== undefined);
}

export function usePricedMenu(): EditedMenu | undefined {
  return (useForm().get("menus") as EditedMenu[] | undefined)?.find(hasPrices);
}

function MenuEditor({ path, name, recurring }: { path: string; name: string; recurring: boolean }) {
  const form = useForm();
  const menu = form.get(path) as EditedMenu;
  const choices: Choice[] = menu.choices;
  const priced = hasPrices(menu);
  const labelled = choices.some(({ label }) => label !== undefined);
  const pricedMenu = usePricedMenu();

  /** Moves the button's price into each choice, or the first price back. */
  function setPriced(on: boolean) {
    const first = choices.findIndex(({ price }) => price !== undefined);
    for (const [part, variable] of Object.entries(recurring ? RECURRING_PRICE : ONE_OFF_PRICE)) {
      const shared = form.get(`variables.${variable}`) ?? "";
      form.set(`variables.${variable}`, on ? undefined : form.get(`${path}.choices[${first}].${part}`));
      for (const index of choices.keys()) form.set(`${path}.choices[${index}].${part}`, on ? shared : undefined);
    }
  }

  return (
    <>
      <Row>
        <Field path={`${path}.name`} of={name} label="Name" placeholder={recurring ? "Plan" : "Size"} />
        {menu.variable !== undefined && <Field path={`${path}.variable`} of={name} label="Sets the variable" />}
      </Row>
      {(priced || (!pricedMenu && !menu.variable)) && (
        <Checkbox label="Each choice has its own price" checked={priced} onChange={setPriced} />
      )}
      <List<Choice>
        path={`${path}.choices`}
        noun="Choice"
        of={name}
        addLabel="Add a choice"
        create={() => ({
          period: choices.at(-1)?.period,
          frequency: choices.at(-1)?.frequency,
          value: "",
          ...(priced && { price: "" }),
        })}
      >
        {(choice) => (
          <Row>
            <Field path={`${choice.path}.value`} of={choice.name} label="Choice" />
            {labelled && <Field path={`${choice.path}.label`} of={choice.name} label="Shown as" />}
            {priced && <Field path={`${choice.path}.price`} of={choice.name} label="Price" inputMode="decimal" />}
            {priced && recurring && (
              <>
                <Field path={`${choice.path}.frequency`} of={choice.name} label="Every" inputMode="numeric" />
                <Field path={`${choice.path}.period`} of={choice.name} label="Unit" options={PERIODS} />
              </>
            )}
          </Row>
        )}
      </List>
    </>
  );
}

export function Options({ recurring }: { recurring: boolean }) {
  return (
    <Fold
      title="Choices for the buyer"
      summary="Menus for size or colour, and boxes to type in"
      filled={isFilled(useForm(), ["menus", "textBoxes"])}
    >
      <List<Menu>
        path="menus"
        noun="Menu"
        addLabel="Add a menu"
        cards
        create={() => ({ name: "", choices: [{ value: "" }] })}
      >
        {(menu) => <MenuEditor {...menu} recurring={recurring} />}
      </List>
      <List path="textBoxes" noun="Text box" addLabel="Add a text box" cards create={() => ""}>
        {({ path, name }) => (
          <Row>
            <Field path={path} of={name} label="Label" placeholder="Gift message" />
          </Row>
        )}
      </List>
    </Fold>
  );
}
