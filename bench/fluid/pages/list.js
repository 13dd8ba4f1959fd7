const products = Array.from({ length: 100 }, (_, index) => ({
  id: index + 1,
  name: index % 5 === 0 ? `Table & chairs "No. ${index}"` : `Oak shelf no. ${index}`,
  summary: `Solid wood from the workshop, oiled by hand and made to order in ${index + 2} days.`,
  price: 40 + index * 3,
  inStock: index % 3 !== 0,
  maker: { name: `Workshop ${index % 7}` },
  tags: ['wood', 'indoor', `series-${index % 4}`],
}));

/** One template with a loop, conditions, and a loop inside it. */
export const list = {
  data: JSON.parse(JSON.stringify({ title: 'Furniture & more', products })),
  fluid: {
    main: `<h1>{title}</h1><ul><f:for each="{products}" as="p"><li id="p{p.id}"><h2>{p.name}</h2><p>{p.summary}</p>\
<span>{p.maker.name}</span><f:if condition="{p.inStock}"><f:then><b>{p.price} EUR</b></f:then>\
<f:else><i>Sold out</i></f:else></f:if><f:for each="{p.tags}" as="tag"><em>{tag}</em></f:for></li></f:for></ul>`,
  },
  pug: {
    main: `h1= title
ul
  each p in products
    li(id="p" + p.id)
      h2= p.name
      p= p.summary
      span= p.maker.name
      if p.inStock
        b #{p.price} EUR
      else
        i Sold out
      each tag in p.tags
        em= tag`,
  },
  eta: {
    main: `<h1><%= it.title %></h1><ul><% for (const p of it.products) { %><li id="p<%= p.id %>"><h2><%= p.name %></h2>\
<p><%= p.summary %></p><span><%= p.maker.name %></span><% if (p.inStock) { %><b><%= p.price %> EUR</b><% } else { %>\
<i>Sold out</i><% } %><% for (const tag of p.tags) { %><em><%= tag %></em><% } %></li><% } %></ul>`,
  },
  handlebars: {
    main: `<h1>{{title}}</h1><ul>{{#each products}}<li id="p{{id}}"><h2>{{name}}</h2><p>{{summary}}</p>\
<span>{{maker.name}}</span>{{#if inStock}}<b>{{price}} EUR</b>{{else}}<i>Sold out</i>{{/if}}\
{{#each tags}}<em>{{this}}</em>{{/each}}</li>{{/each}}</ul>`,
  },
  get nunjucks() {
    return this.liquid;
  },
  liquid: {
    main: `<h1>{{ title }}</h1><ul>{% for p in products %}<li id="p{{ p.id }}"><h2>{{ p.name }}</h2>\
<p>{{ p.summary }}</p><span>{{ p.maker.name }}</span>{% if p.inStock %}<b>{{ p.price }} EUR</b>{% else %}\
<i>Sold out</i>{% endif %}{% for tag in p.tags %}<em>{{ tag }}</em>{% endfor %}</li>{% endfor %}</ul>`,
  },
};
