import { join } from 'node:path';
import express from 'express';
import { site } from 'express-fluid';
import options from './express-fluid.config.js';
import { tidesFrom } from './src/tides.js';

const TIDES_PAGE = 5;

const app = express();
const pages = await site({ ...options, root: import.meta.dirname });

// res.render() now renders Fluid, with the site's layouts and helpers at hand.
app.set('views', join(import.meta.dirname, 'views'));
pages.fluid.attach(app);

// The app's own routes: plain JSON, a view that stands alone, and a view inside the site's layout.
app.get('/api/tides', (_request, response) => {
  response.json(tidesFrom(new Date()));
});

app.get(['/ticket', '/de/tageskarte'], (request, response) => {
  const name = String(request.query.name ?? '').trim();
  response.render('Ticket', { name, hasName: name !== '', today: new Date() });
});

app.get(['/tides', '/de/gezeiten'], (_request, response, next) => {
  response.format({
    html: () => response.render('Tides', { pageUid: TIDES_PAGE, days: tidesFrom(new Date()) }),
    default: () => next(),
  });
});

// All else is TYPO3's: pages, pictures, files and the 404 page.
app.use(pages);

const { PORT = 3000, HOST } = process.env;
const server = app.listen(PORT, HOST, (error) => {
  if (error) throw error;
  console.log(`Listening on http://${HOST ?? 'localhost'}:${server.address().port}`);
});
