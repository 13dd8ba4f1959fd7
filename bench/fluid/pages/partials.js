const cards = Array.from({ length: 50 }, (_, index) => ({
  title: index % 5 === 0 ? `Questions & answers ${index}` : `News from the workshop ${index}`,
  url: `/news/${index}`,
  image: { src: `/images/news-${index}.jpg`, alt: `A bench, seen from side ${index}` },
  author: { name: `Author ${index % 9}`, isGuest: index % 4 === 0 },
}));

/** 200 calls of four small partials. Pug and Nunjucks use mixins and macros, their fastest form of a partial. */
export const partials = {
  data: JSON.parse(JSON.stringify({ cards })),
  fluid: {
    main: '<main><f:for each="{cards}" as="card"><f:render partial="card" arguments="{card: card}" /></f:for></main>',
    card: `<article><f:render partial="picture" arguments="{image: card.image}" /><h2>{card.title}</h2>\
<f:render partial="byline" arguments="{author: card.author}" />\
<f:render partial="button" arguments="{url: card.url, label: 'Read on'}" /></article>`,
    picture: '<img src="{image.src}" alt="{image.alt}"/>',
    byline: '<p>{author.name}<f:if condition="{author.isGuest}"><small>Guest</small></f:if></p>',
    button: '<a href="{url}">{label}</a>',
  },
  pug: {
    main: `mixin picture(image)
  img(src=image.src alt=image.alt)
mixin byline(author)
  p= author.name
    if author.isGuest
      small Guest
mixin button(url, label)
  a(href=url)= label
mixin card(card)
  article
    +picture(card.image)
    h2= card.title
    +byline(card.author)
    +button(card.url, 'Read on')
main
  each card in cards
    +card(card)`,
  },
  eta: {
    main: `<main><% for (const card of it.cards) { %><%~ include('@card', { card }) %><% } %></main>`,
    card: `<article><%~ include('@picture', { image: it.card.image }) %><h2><%= it.card.title %></h2>\
<%~ include('@byline', { author: it.card.author }) %>\
<%~ include('@button', { url: it.card.url, label: 'Read on' }) %></article>`,
    picture: '<img src="<%= it.image.src %>" alt="<%= it.image.alt %>"/>',
    byline: '<p><%= it.author.name %><% if (it.author.isGuest) { %><small>Guest</small><% } %></p>',
    button: '<a href="<%= it.url %>"><%= it.label %></a>',
  },
  handlebars: {
    main: '<main>{{#each cards}}{{> card}}{{/each}}</main>',
    card: `<article>{{> picture image}}<h2>{{title}}</h2>{{> byline author}}{{> button label="Read on"}}</article>`,
    picture: '<img src="{{src}}" alt="{{alt}}"/>',
    byline: '<p>{{name}}{{#if isGuest}}<small>Guest</small>{{/if}}</p>',
    button: '<a href="{{url}}">{{label}}</a>',
  },
  nunjucks: {
    main: `{% macro picture(image) %}<img src="{{ image.src }}" alt="{{ image.alt }}"/>{% endmacro %}\
{% macro byline(author) %}<p>{{ author.name }}{% if author.isGuest %}<small>Guest</small>{% endif %}</p>{% endmacro %}\
{% macro button(url, label) %}<a href="{{ url }}">{{ label }}</a>{% endmacro %}\
{% macro teaser(card) %}<article>{{ picture(card.image) }}<h2>{{ card.title }}</h2>{{ byline(card.author) }}\
{{ button(card.url, 'Read on') }}</article>{% endmacro %}\
<main>{% for card in cards %}{{ teaser(card) }}{% endfor %}</main>`,
  },
  liquid: {
    main: `<main>{% for card in cards %}{% render 'card', card: card %}{% endfor %}</main>`,
    card: `<article>{% render 'picture', image: card.image %}<h2>{{ card.title }}</h2>\
{% render 'byline', author: card.author %}{% render 'button', url: card.url, label: 'Read on' %}</article>`,
    picture: '<img src="{{ image.src }}" alt="{{ image.alt }}"/>',
    byline: '<p>{{ author.name }}{% if author.isGuest %}<small>Guest</small>{% endif %}</p>',
    button: '<a href="{{ url }}">{{ label }}</a>',
  },
};
