/** Past forms of the verbs that tasks are often named by. */
const IRREGULAR = new Map(
  Object.entries({
    build: 'built',
    buy: 'bought',
    choose: 'chose chosen',
    draw: 'drew drawn',
    make: 'made',
    pay: 'paid',
    sell: 'sold',
    send: 'sent',
    write: 'wrote written',
  }).flatMap(([verb, forms]) => forms.split(' ').map((form) => [form, verb])),
);

export function singular(word: string): string {
  if (word.length < 4 || /(ss|us|is)$/.test(word)) return word.replace(/^(id)s$/, '$1');
  return word.replace(/ies$/, 'y').replace(/(ss|us|sh|ch|x)es$|s$/, '$1');
}

/** The same for "ship", "ships", "shipped" and "shipping", but not for "of" and "off". */
export function stem(word: string): string {
  const bare = singular(IRREGULAR.get(word) ?? word)
    .replace(/ied$/, 'y')
    .replace(/(?<=...)(ing|ed|e)$/, '');
  return bare.replace(/(?<=..)([^aeiou\d])\1$/, '$1');
}
