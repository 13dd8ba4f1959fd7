import ejs from 'ejs';
import { Eta } from 'eta';
import { Fluid } from 'express-fluid/fluid';
import Handlebars from 'handlebars';
import { Liquid } from 'liquidjs';
import nunjucks from 'nunjucks';
import pug from 'pug';

/** Each makes the render function for a page, with production settings. A page has `main` and its partials. */
export const engines = {
  'Fluid, compile()': ({ fluid }) => fluidFor(fluid).compile(fluid.main),

  'Fluid, render()'({ fluid }) {
    const engine = fluidFor(fluid);
    return (data) => engine.render('main', data);
  },

  Pug: (page) => pug.compile(page.pug.main, { compileDebug: false }),

  Eta(page) {
    const eta = new Eta({ cache: true, autoTrim: false });
    for (const [name, source] of Object.entries(page.eta)) eta.loadTemplate(`@${name}`, source);
    const main = eta.compile(page.eta.main);
    return (data) => eta.render(main, data);
  },

  EJS(page) {
    const options = { cache: true, compileDebug: false, strict: true, localsName: 'it' };
    const parts = {};
    for (const [name, source] of Object.entries(page.eta)) {
      // The syntax is Eta's but for raw output and partials, which are called as compiled functions here.
      const adapted = source
        .replaceAll('<%~', '<%-')
        .replace(/include\('@(\w+)', \{/g, 'it.parts.$1({ parts: it.parts,');
      parts[name] = ejs.compile(adapted, { ...options, filename: name });
    }
    return (data) => parts.main({ ...data, parts });
  },

  Handlebars(page) {
    const handlebars = Handlebars.create();
    const compiled = Object.entries(page.handlebars).map(([name, source]) => [name, handlebars.compile(source)]);
    const parts = Object.fromEntries(compiled);
    handlebars.registerPartial(parts);
    return parts.main;
  },

  Nunjucks(page) {
    const main = nunjucks.compile(page.nunjucks.main, new nunjucks.Environment([], { autoescape: true }));
    return (data) => main.render(data);
  },

  LiquidJS(page) {
    const liquid = new Liquid({ cache: true, outputEscape: 'escape', templates: page.liquid });
    const main = liquid.parse(page.liquid.main);
    return (data) => liquid.renderSync(main, data);
  },
};

function fluidFor(templates) {
  return new Fluid({ loader: templates, templateRootPaths: '.', partialRootPaths: '.' });
}
