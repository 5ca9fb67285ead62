/** What the launch page of a SCORM package may have to tell a student. */
export const SCORM_LABELS = {
  lmsMissing: [
    "This page is not connected to your course’s gradebook, so your score will not be recorded. Open it from your course’s site.",
    "Esta página no está conectada al libro de calificaciones, así que tu puntuación no se registrará. Ábrela desde el sitio de tu curso.",
    "Cette page n’est pas reliée au carnet de notes : votre score ne sera pas enregistré. Ouvrez-la depuis le site de votre cours.",
    "Diese Seite ist nicht mit der Bewertung deines Kurses verbunden, deine Punkte werden also nicht erfasst. Öffne sie über die Seite deines Kurses.",
  ],
  lmsUnreachable: [
    "The gradebook can’t be reached just now. Check your connection, or sign in and open this again.",
    "Ahora mismo no hay conexión con el libro de calificaciones. Comprueba tu conexión, o inicia sesión y vuelve a abrir esto.",
    "Le carnet de notes est injoignable pour le moment. Vérifiez votre connexion, ou reconnectez-vous et rouvrez cette page.",
    "Die Bewertung ist gerade nicht erreichbar. Prüfe deine Verbindung, oder melde dich an und öffne dies erneut.",
  ],
  lmsNotSaved: [
    "Your latest score may not have reached the gradebook. It is kept in this browser. Check your connection, or sign in and open this again in the same browser.",
    "Puede que tu última puntuación no haya llegado al libro de calificaciones. Está guardada en este navegador. Comprueba tu conexión, o inicia sesión y vuelve a abrir esto en el mismo navegador.",
    "Votre dernier score n’est peut-être pas arrivé dans le carnet de notes. Il est conservé dans ce navigateur. Vérifiez votre connexion, ou reconnectez-vous et rouvrez cette page dans le même navigateur.",
    "Deine letzten Punkte sind vielleicht nicht in der Bewertung angekommen. Sie sind in diesem Browser gespeichert. Prüfe deine Verbindung, oder melde dich an und öffne dies erneut im selben Browser.",
  ],
  lmsNotKept: [
    "Your latest score may not have reached the gradebook, and this browser can’t keep it. Leave this page open and check your connection.",
    "Puede que tu última puntuación no haya llegado al libro de calificaciones, y este navegador no puede guardarla. Deja esta página abierta y comprueba tu conexión.",
    "Votre dernier score n’est peut-être pas arrivé dans le carnet de notes, et ce navigateur ne peut pas le conserver. Laissez cette page ouverte et vérifiez votre connexion.",
    "Deine letzten Punkte sind vielleicht nicht in der Bewertung angekommen, und dieser Browser kann sie nicht speichern. Lass diese Seite offen und prüfe deine Verbindung.",
  ],
  lmsUnreadable: [
    "The record of your earlier answers could not be read. Your grade is kept, and can only go up.",
    "No se pudo leer el registro de tus respuestas anteriores. Tu calificación se conserva y solo puede subir.",
    "Le relevé de vos réponses précédentes est illisible. Votre note est conservée et ne peut qu’augmenter.",
    "Die Aufzeichnung deiner früheren Antworten war nicht lesbar. Deine Bewertung bleibt erhalten und kann nur steigen.",
  ],
  lmsRetry: ["Send again", "Volver a enviar", "Renvoyer", "Erneut senden"],
} as const;

export const EXPORT_LABELS = {
  ...SCORM_LABELS,
  bookSolutions: ["Hints and solutions", "Pistas y soluciones", "Indications et solutions", "Hinweise und Lösungen"],
  bookPage: ["page", "página", "page", "Seite"],
  sheetVariant: ["Variant {number}", "Variante {number}", "Variante {number}", "Variante {number}"],
  sheetName: ["Name", "Nombre", "Nom", "Name"],
  sheetDate: ["Date", "Fecha", "Date", "Datum"],
  sheetKey: ["Answer key", "Solucionario", "Corrigé", "Lösungsblatt"],
  sheetValues: ["Values", "Valores", "Valeurs", "Werte"],
  sheetOr: ["or", "o", "ou", "oder"],
  sheetNoKey: [
    "No single key: mark this by hand.",
    "No hay una clave única: corrígelo a mano.",
    "Pas de réponse unique : à corriger à la main.",
    "Keine eindeutige Lösung: von Hand bewerten.",
  ],
} as const;
