/** A program that both imports and requires the package has two copies of each class, and `instanceof` must see one. */
export function brand(errorClass: { prototype: object }, name: string): void {
  const mark = Symbol.for(`buttonsmith.${name}`);
  Object.defineProperty(errorClass.prototype, mark, { value: true });
  Object.defineProperty(errorClass, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      if (this !== errorClass) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === "object" && value !== null && mark in value;
    },
  });
}
