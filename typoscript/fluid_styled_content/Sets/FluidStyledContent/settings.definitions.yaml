# TypoScript/constants.typoscript has the same values, for sites with a template record.
settings:
  styles.content.defaultHeaderType: { type: int, default: 2 }
  styles.content.shortcut.tables: { type: string, default: tt_content }
  styles.content.image.lazyLoading: { type: string, default: lazy }
  styles.content.image.imageDecoding: { type: string, default: "" }

  # Galleries, in pixels.
  styles.content.textmedia.maxW: { type: int, default: 600 }
  styles.content.textmedia.maxWInText: { type: int, default: 300 }
  styles.content.textmedia.columnSpacing: { type: int, default: 10 }
  styles.content.textmedia.rowSpacing: { type: int, default: 10 }
  styles.content.textmedia.textMargin: { type: int, default: 10 }
  styles.content.textmedia.borderColor: { type: color, default: "#000000" }
  styles.content.textmedia.borderWidth: { type: int, default: 2 }
  styles.content.textmedia.borderPadding: { type: int, default: 0 }

  # The enlarged picture.
  styles.content.textmedia.linkWrap.width: { type: string, default: 800m }
  styles.content.textmedia.linkWrap.height: { type: string, default: 600m }
  styles.content.textmedia.linkWrap.newWindow: { type: bool, default: false }
  styles.content.textmedia.linkWrap.lightboxEnabled: { type: bool, default: false }
  styles.content.textmedia.linkWrap.lightboxCssClass: { type: string, default: lightbox }
  styles.content.textmedia.linkWrap.lightboxRelAttribute: { type: string, default: "lightbox[{field:uid}]" }

  # Rich text, before TYPO3 14. Only a site's own TypoScript uses the list of tags.
  styles.content.allowTags:
    type: string
    default: a,abbr,acronym,address,article,aside,b,bdo,big,blockquote,br,caption,center,cite,code,col,colgroup,dd,del,dfn,div,dl,dt,em,figcaption,figure,font,footer,h1,h2,h3,h4,h5,h6,header,hr,i,img,ins,kbd,label,li,link,mark,meta,nav,ol,p,pre,q,s,samp,sdfield,section,small,span,strike,strong,style,sub,sup,table,tbody,td,tfoot,th,thead,title,tr,tt,u,ul,var
  styles.content.links.extTarget: { type: string, default: _blank }
  styles.content.links.keep: { type: string, default: path }

  # The folders of the site's own templates.
  styles.templates.templateRootPath: { type: string, default: "" }
  styles.templates.partialRootPath: { type: string, default: "" }
  styles.templates.layoutRootPath: { type: string, default: "" }
