const PLAIN = 'The boards dry for two years under the roof before anyone decides what they will become. ';
const QUOTING = 'Joiners call this "resting", and mortise & tenon hold only in wood that has rested. ';
const NOTE = `<aside>${'All timber comes from forests within a day of the workshop. '.repeat(8)}</aside>`;

const chapters = Array.from({ length: 20 }, (_, index) => ({
  heading: `Chapter ${index + 1}`,
  paragraphs: [PLAIN.repeat(6), PLAIN.repeat(2) + QUOTING + PLAIN.repeat(3), `${index} ${PLAIN.repeat(4)}`],
  html: `<p>${PLAIN.repeat(3)}<a href="/more">More</a></p>`,
}));

/** Long fixed text, long text to escape, and markup that prints as it is. */
export const text = {
  // Through JSON, so that the strings are in one piece, as those from a database are.
  data: JSON.parse(JSON.stringify({ chapters })),
  fluid: {
    main: `<f:for each="{chapters}" as="c"><section><h2>{c.heading}</h2><f:for each="{c.paragraphs}" as="p"><p>{p}</p>\
</f:for><div>{c.html -> f:format.raw()}</div>${NOTE}</section></f:for>`,
  },
  pug: {
    main: `each c in chapters
  section
    h2= c.heading
    each p in c.paragraphs
      p= p
    div!= c.html
    | ${NOTE}`,
  },
  eta: {
    main: `<% for (const c of it.chapters) { %><section><h2><%= c.heading %></h2><% for (const p of c.paragraphs) { %>\
<p><%= p %></p><% } %><div><%~ c.html %></div>${NOTE}</section><% } %>`,
  },
  handlebars: {
    main: `{{#each chapters}}<section><h2>{{heading}}</h2>{{#each paragraphs}}<p>{{this}}</p>{{/each}}\
<div>{{{html}}}</div>${NOTE}</section>{{/each}}`,
  },
  nunjucks: {
    main: `{% for c in chapters %}<section><h2>{{ c.heading }}</h2>{% for p in c.paragraphs %}<p>{{ p }}</p>{% endfor %}\
<div>{{ c.html | safe }}</div>${NOTE}</section>{% endfor %}`,
  },
  liquid: {
    main: `{% for c in chapters %}<section><h2>{{ c.heading }}</h2>{% for p in c.paragraphs %}<p>{{ p }}</p>{% endfor %}\
<div>{{ c.html | raw }}</div>${NOTE}</section>{% endfor %}`,
  },
};
