/** Text as it may stand in HTML or XML, between tags or in an attribute. Control characters are the caller's to remove. */
export function escapeMarkup(text: string): string {
  return text.replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
