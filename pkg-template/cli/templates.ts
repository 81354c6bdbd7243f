import { extname } from "node:path";

const TEMPLATE_EXTENSIONS = new Set(
  `js jsx mjs cjs ts tsx mts cts vue svelte astro mdx marko
   php phtml inc ctp twig tpl latte liquid jinja jinja2 j2 njk nunjucks mako
   erb rhtml eex heex hbs handlebars mustache ejs eta tmpl gohtml gotmpl templ
   cshtml vbhtml razor asp aspx ascx master jsp jspx ftl vm cfm py rb pl cgi`.split(/\s+/),
);

/** Whether a program fills in this file's values before a browser sees them. */
export function isTemplate(file: string): boolean {
  return TEMPLATE_EXTENSIONS.has(extname(file).slice(1).toLowerCase());
}
