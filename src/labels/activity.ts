import type { Translations } from "./translations.ts";

/** What the script of every page says. */
export const PAGE_SCRIPT_LABELS = {
  lessonStarted: ["Started", "Empezada", "Commencée", "Begonnen"],
  lessonComplete: ["Complete", "Completada", "Terminée", "Abgeschlossen"],
  saveOffline: [
    "Save this course for offline use",
    "Guardar este curso para usarlo sin conexión",
    "Enregistrer ce cours pour l’utiliser hors ligne",
    "Diesen Kurs offline speichern",
  ],
  savingOffline: [
    "Saving… {percent}%",
    "Guardando… {percent} %",
    "Enregistrement… {percent} %",
    "Speichern … {percent} %",
  ],
  savedOffline: [
    "This course works offline.",
    "Este curso funciona sin conexión.",
    "Ce cours fonctionne hors ligne.",
    "Dieser Kurs funktioniert offline.",
  ],
  removeOffline: [
    "Remove the offline copy",
    "Eliminar la copia sin conexión",
    "Supprimer la copie hors ligne",
    "Offline-Kopie entfernen",
  ],
  offlineFailed: [
    "The course could not be saved. Check your connection and free space, and try again.",
    "No se pudo guardar el curso. Comprueba la conexión y el espacio libre, y vuelve a intentarlo.",
    "Le cours n’a pas pu être enregistré. Vérifiez la connexion et l’espace libre, puis réessayez.",
    "Der Kurs konnte nicht gespeichert werden. Prüfe Verbindung und Speicherplatz und versuche es erneut.",
  ],
} as const satisfies Record<string, Translations>;

const CONTROLS = {
  activityLoading: ["Loading…", "Cargando…", "Chargement…", "Wird geladen …"],
  startOver: ["Start over", "Empezar de nuevo", "Recommencer", "Neu beginnen"],
  newVariant: ["New variant", "Nueva variante", "Nouvelle variante", "Neue Variante"],
  undoReset: ["Undo", "Deshacer", "Annuler", "Rückgängig"],
  retryActivity: ["Try again", "Reintentar", "Réessayer", "Erneut versuchen"],
  bestScore: [
    "Best score: {percent}%",
    "Mejor nota: {percent} %",
    "Meilleur score : {percent} %",
    "Bestes Ergebnis: {percent} %",
  ],
  previewVariant: ["Variant", "Variante", "Variante", "Variante"],
  previewVariantCount: ["of {count}", "de {count}", "sur {count}", "von {count}"],
  copyDoenetML: ["Copy", "Copiar", "Copier", "Kopieren"],
  copiedDoenetML: ["Copied", "Copiado", "Copié", "Kopiert"],
} as const satisfies Record<string, Translations>;

const NOTICES = {
  activityNeedsServer: [
    "This activity needs a web server. It can’t run in a page that is opened as a file.",
    "Esta actividad necesita un servidor web. No funciona en una página abierta como archivo.",
    "Cette activité a besoin d’un serveur web. Elle ne fonctionne pas dans une page ouverte comme fichier.",
    "Diese Aktivität braucht einen Webserver. In einer als Datei geöffneten Seite läuft sie nicht.",
  ],
  activityNotDownloaded: [
    "This activity could not be downloaded. Check your connection.",
    "No se pudo descargar esta actividad. Comprueba la conexión.",
    "Cette activité n’a pas pu être téléchargée. Vérifiez la connexion.",
    "Diese Aktivität konnte nicht geladen werden. Prüfe die Verbindung.",
  ],
  activitySlow: [
    "This activity is taking a long time…",
    "Esta actividad está tardando mucho…",
    "Cette activité prend beaucoup de temps…",
    "Diese Aktivität braucht lange …",
  ],
  activityHung: [
    "This activity stopped responding.",
    "Esta actividad dejó de responder.",
    "Cette activité ne répond plus.",
    "Diese Aktivität reagiert nicht mehr.",
  ],
  activityBroke: [
    "This activity ran into an error.",
    "Esta actividad tuvo un error.",
    "Cette activité a rencontré une erreur.",
    "In dieser Aktivität ist ein Fehler aufgetreten.",
  ],
  workCleared: [
    "Your responses were cleared.",
    "Se borraron tus respuestas.",
    "Vos réponses ont été effacées.",
    "Deine Antworten wurden gelöscht.",
  ],
  workOutdated: [
    "This activity has changed since you worked on it, so it starts fresh. Your best score is kept.",
    "Esta actividad cambió desde que trabajaste en ella, así que empieza de nuevo. Se conserva tu mejor nota.",
    "Cette activité a changé depuis votre passage : elle repart de zéro. Votre meilleur score est conservé.",
    "Diese Aktivität wurde inzwischen geändert und beginnt neu. Dein bestes Ergebnis bleibt erhalten.",
  ],
  workPartlyOutdated: [
    "Part of this activity has changed since you worked on it, and starts fresh. Your other responses and your best score are kept.",
    "Una parte de esta actividad cambió desde que trabajaste en ella y empieza de nuevo. Se conservan tus demás respuestas y tu mejor nota.",
    "Une partie de cette activité a changé depuis votre passage et repart de zéro. Vos autres réponses et votre meilleur score sont conservés.",
    "Ein Teil dieser Aktivität wurde inzwischen geändert und beginnt neu. Deine übrigen Antworten und dein bestes Ergebnis bleiben erhalten.",
  ],
  workMarkedAgain: [
    "This activity has changed since you worked on it, so your responses were marked again. Your best score is kept.",
    "Esta actividad cambió desde que trabajaste en ella, así que tus respuestas se calificaron de nuevo. Se conserva tu mejor nota.",
    "Cette activité a changé depuis votre passage : vos réponses ont été notées à nouveau. Votre meilleur score est conservé.",
    "Diese Aktivität wurde inzwischen geändert, daher wurden deine Antworten neu bewertet. Dein bestes Ergebnis bleibt erhalten.",
  ],
  workNotRestored: [
    "Not all of your saved work on this activity could be restored. The old record and your best score are kept.",
    "No se pudo recuperar todo tu trabajo guardado en esta actividad. Se conservan el registro anterior y tu mejor nota.",
    "Votre travail enregistré n’a pas pu être entièrement rétabli. L’ancien enregistrement et votre meilleur score sont conservés.",
    "Deine gespeicherte Arbeit ließ sich nicht ganz wiederherstellen. Der alte Eintrag und dein bestes Ergebnis bleiben erhalten.",
  ],
  workFromOtherTab: [
    "This now shows your newer work from another tab.",
    "Ahora se muestra tu trabajo más reciente de otra pestaña.",
    "Votre travail plus récent, fait dans un autre onglet, est maintenant affiché.",
    "Hier steht jetzt deine neuere Arbeit aus einem anderen Tab.",
  ],
  workUnreadable: [
    "Your saved work on this activity could not be read, so it starts fresh. The old record is kept.",
    "No se pudo leer tu trabajo guardado, así que la actividad empieza de nuevo. Se conserva el registro anterior.",
    "Votre travail enregistré est illisible : l’activité repart de zéro. L’ancien enregistrement est conservé.",
    "Deine gespeicherte Arbeit ist nicht lesbar, daher beginnt die Aktivität neu. Der alte Eintrag bleibt erhalten.",
  ],
  storageBlocked: [
    "This browser does not let the course save your work. It will be gone when you leave the page.",
    "Este navegador no deja que el curso guarde tu trabajo. Se perderá al salir de la página.",
    "Ce navigateur ne laisse pas le cours enregistrer votre travail. Il sera perdu en quittant la page.",
    "Dieser Browser lässt den Kurs deine Arbeit nicht speichern. Sie geht beim Verlassen der Seite verloren.",
  ],
  storageFull: [
    "Your work could not be saved, because the browser’s storage is full. Free some space before you leave the page.",
    "No se pudo guardar tu trabajo porque el almacenamiento está lleno. Libera espacio antes de salir de la página.",
    "Votre travail n’a pas pu être enregistré : le stockage est plein. Libérez de la place avant de quitter la page.",
    "Deine Arbeit wurde nicht gespeichert, weil der Speicher voll ist. Schaffe Platz, bevor du die Seite verlässt.",
  ],
} as const satisfies Record<string, Translations>;

/** In place of the viewer's own English. */
const VIEWER = {
  checkWork: ["Check Work", "Comprobar", "Vérifier", "Prüfen"],
  answerCorrect: ["Correct", "Correcto", "Correct", "Richtig"],
  answerIncorrect: ["Incorrect", "Incorrecto", "Incorrect", "Falsch"],
  answerPartlyCorrect: ["{percent}% Correct", "{percent} % correcto", "Correct à {percent} %", "{percent} % richtig"],
  answerFeedback: ["Feedback", "Comentario", "Commentaire", "Rückmeldung"],
  noAttemptsLeft: ["no attempts remaining", "no quedan intentos", "plus aucun essai", "keine Versuche mehr"],
  oneAttemptLeft: ["1 attempt remaining", "queda 1 intento", "1 essai restant", "noch 1 Versuch"],
  attemptsLeft: [
    "{count} attempts remaining",
    "quedan {count} intentos",
    "{count} essais restants",
    "noch {count} Versuche",
  ],
  foldedSolution: ["Solution", "Solución", "Solution", "Lösung"],
  foldedAnswer: ["Answer", "Respuesta", "Réponse", "Antwort"],
  movablePoint: [
    "Point {name} (move it with the arrow keys)",
    "Punto {name} (muévelo con las flechas)",
    "Point {name} (déplacez-le avec les flèches)",
    "Punkt {name} (mit den Pfeiltasten bewegen)",
  ],
  clickToOpen: ["(click to open)", "(pulsa para abrir)", "(cliquer pour ouvrir)", "(zum Öffnen klicken)"],
  clickToClose: ["(click to close)", "(pulsa para cerrar)", "(cliquer pour fermer)", "(zum Schließen klicken)"],
} as const satisfies Record<string, Translations>;

const PROGRESS = {
  progressSummary: [
    "{complete} of {count} activities complete. Score: {percent}%.",
    "{complete} de {count} actividades completadas. Nota: {percent} %.",
    "{complete} activités terminées sur {count}. Score : {percent} %.",
    "{complete} von {count} Aktivitäten abgeschlossen. Ergebnis: {percent} %.",
  ],
  progressNothing: [
    "This course has no graded activities.",
    "Este curso no tiene actividades con nota.",
    "Ce cours n’a pas d’activité notée.",
    "Dieser Kurs hat keine bewerteten Aktivitäten.",
  ],
  progressUnavailable: [
    "Your progress could not be loaded. This page needs a web server, a connection and the browser’s storage.",
    "No se pudo cargar tu progreso. Esta página necesita un servidor web, conexión y el almacenamiento del navegador.",
    "Votre progression n’a pas pu être chargée. Il faut un serveur web, une connexion et le stockage du navigateur.",
    "Dein Fortschritt konnte nicht geladen werden. Nötig sind ein Webserver, eine Verbindung und der Browserspeicher.",
  ],
  progressUntitled: ["Question {number}", "Pregunta {number}", "Question {number}", "Frage {number}"],
  progressNotStarted: ["Not started", "Sin empezar", "Non commencée", "Nicht begonnen"],
  workStaysHere: [
    "Your work is saved in this browser only. To keep a copy or to move it to another device, export it.",
    "Tu trabajo solo se guarda en este navegador. Expórtalo para tener una copia o llevarlo a otro dispositivo.",
    "Votre travail n’est enregistré que dans ce navigateur. Exportez-le pour le conserver ou changer d’appareil.",
    "Deine Arbeit ist nur in diesem Browser gespeichert. Exportiere sie als Sicherung oder für ein anderes Gerät.",
  ],
  exportWork: ["Export my work", "Exportar mi trabajo", "Exporter mon travail", "Meine Arbeit exportieren"],
  importWork: ["Import work", "Importar trabajo", "Importer un travail", "Arbeit importieren"],
  importDone: [
    "Activities imported: {count}. Newer work in this browser was kept.",
    "Actividades importadas: {count}. Se conservó el trabajo más reciente de este navegador.",
    "Activités importées : {count}. Le travail plus récent de ce navigateur a été conservé.",
    "Importierte Aktivitäten: {count}. Neuere Arbeit in diesem Browser bleibt erhalten.",
  ],
  importUnplaced: [
    "Not found in this course: {count}. That work is kept, and is included in exports.",
    "No encontradas en este curso: {count}. Ese trabajo se conserva y se incluye al exportar.",
    "Introuvables dans ce cours : {count}. Ce travail est conservé et figure dans les exports.",
    "In diesem Kurs nicht gefunden: {count}. Diese Arbeit bleibt erhalten und wird mit exportiert.",
  ],
  importAnyway: ["Import anyway", "Importar de todos modos", "Importer quand même", "Trotzdem importieren"],
  importOffline: [
    "Importing needs a connection. Nothing was changed.",
    "Para importar hace falta conexión. No se cambió nada.",
    "L’importation demande une connexion. Rien n’a été modifié.",
    "Zum Importieren ist eine Verbindung nötig. Es wurde nichts geändert.",
  ],
  importSkipped: [
    "Damaged records that were skipped: {count}.",
    "Registros dañados que se omitieron: {count}.",
    "Enregistrements endommagés ignorés : {count}.",
    "Übersprungene beschädigte Einträge: {count}.",
  ],
  importDamaged: [
    "This file is damaged, or is not exported work. Nothing was changed.",
    "Este archivo está dañado o no es un trabajo exportado. No se cambió nada.",
    "Ce fichier est endommagé ou n’est pas un travail exporté. Rien n’a été modifié.",
    "Diese Datei ist beschädigt oder kein Export. Es wurde nichts geändert.",
  ],
  importTooNew: [
    "This file comes from a newer version of the site. Nothing was changed.",
    "Este archivo viene de una versión más reciente del sitio. No se cambió nada.",
    "Ce fichier provient d’une version plus récente du site. Rien n’a été modifié.",
    "Diese Datei stammt aus einer neueren Version der Website. Es wurde nichts geändert.",
  ],
  importOtherCourse: [
    "This file is from another course, “{title}”. Nothing was changed.",
    "Este archivo es de otro curso, «{title}». No se cambió nada.",
    "Ce fichier provient d’un autre cours, « {title} ». Rien n’a été modifié.",
    "Diese Datei gehört zu einem anderen Kurs, „{title}“. Es wurde nichts geändert.",
  ],
  transferFailed: [
    "The browser’s storage is full or blocked. Nothing was changed.",
    "El almacenamiento del navegador está lleno o bloqueado. No se cambió nada.",
    "Le stockage du navigateur est plein ou bloqué. Rien n’a été modifié.",
    "Der Browserspeicher ist voll oder gesperrt. Es wurde nichts geändert.",
  ],
} as const satisfies Record<string, Translations>;

export const ACTIVITY_LABELS = { ...PAGE_SCRIPT_LABELS, ...CONTROLS, ...NOTICES, ...VIEWER, ...PROGRESS } as const;
