styles.content.textmedia.maxW: 1100
styles.content.textmedia.maxWInText: 900
