// The headers that name each role. Case, accents, spaces and punctuation do not matter.

export type Role =
  | 'task'
  | 'id'
  | 'duration'
  | 'bestCase'
  | 'worstCase'
  | 'start'
  | 'end'
  | 'due'
  | 'target'
  | 'actualStart'
  | 'actualFinish'
  | 'keyResult'
  | 'predecessors'
  | 'successors'
  | 'linkType'
  | 'lag'
  | 'wbs'
  | 'level'
  | 'parent'
  | 'milestone'
  | 'rowKind'
  | 'assignee'
  | 'status'
  | 'progress';

interface Aliases {
  /** What the planner sees in the preview. */
  readonly label: string;
  /** Comma-separated names. Where columns compete for a role, an earlier group wins. */
  readonly names: readonly string[];
  /** Words that suggest the role inside a longer header, once it is folded to lower case without accents. */
  readonly hint?: RegExp;
  /** How many of the groups of names also count inside a longer header. */
  readonly inside?: number;
  /** Words that undo such a suggestion. */
  readonly unless?: RegExp;
}

export const ALIASES: Readonly<Record<Role, Aliases>> = {
  task: {
    label: 'Task',
    names: [
      `task name, tasks name, activity name, task title, card name, item name, issue summary, work item name, job name,
       nombre de tarea, nombre de la tarea, nombre de actividad, nombre de la actividad, nome da tarefa,
       nome da atividade, nom de la tâche, nom de tâche, nom de l'activité, Vorgangsname, Aufgabenname, nome attività,
       taaknaam, nazwa zadania, název úkolu, aktivitetsnamn, opgavenavn, aktivitetsnavn, tehtävän nimi, görev adı,
       название задачи, наименование работ, наименование задачи, назва завдання, タスク名, 作業名, 任务名称, 任務名稱,
       作业名称, 작업 이름, 작업명, nama tugas, nama kegiatan, tên công việc, اسم المهمة, שם משימה, ชื่องาน`,
      `task, tasks, to do, action item, tarea, tareas, tarefa, tarefas, tâche, tâches, Aufgabe, Aufgaben, Vorgang,
       compito, taak, zadanie, úkol, uppgift, opgave, oppgave, tehtävä, görev, feladat, sarcină, задача, задание, завдання,
       εργασία, タスク, 作業, 作業内容, 任务, 任務, 작업, 업무, tugas, công việc, المهمة, משימה`,
      `summary, title, subject, primary, primary column, name / title, resumen, resumo, résumé, Zusammenfassung,
       riepilogo, samenvatting, podsumowanie, título, titre, Titel, titolo, tytuł, asunto, assunto, sujet, Betreff,
       тема, заголовок, резюме, 要約, 件名, 題名, タイトル, 概要, 标题, 標題, 主题, 摘要, 요약, 제목`,
      `activity, activities, actividad, actividades, atividade, atividades, activité, Aktivität, Arbeitspaket,
       Tätigkeit, attività, activiteit, aktivitet, czynność, činnost, faaliyet, работа, мероприятие, 活动, 활동,
       kegiatan, aktivitas, work package, work item`,
      `name, nombre, nome, nom, naam, nazwa, název, namn, navn, nimi, ad, isim, név, nume, название, наименование,
       имя, назва, όνομα, 名前, 名称, 名稱, 이름, nama, tên, Bezeichnung, libellé, intitulé, désignation`,
      `task description, activity description, item, action, step, job, work, issue, story, user story, feature,
       deliverable, content, text, label, event, topic, what, 項目, 项目, 工程, 内容, 항목`,
      `description, descr, desc, dsc, descripción, descrição, Beschreibung, descrizione, omschrijving, beschrijving, opis, popis,
       beskrivning, beskrivelse, açıklama, описание, 説明, 描述, 설명`,
    ],
    hint: /\b(tasks?|activit(y|ies|e)|tareas?|actividad(es)?|tarefas?|atividades?|taches?|aufgaben?|задач[аи])\b|タスク|任务|작업 ?내용|工作内容|工作项|\bcong viec\b/,
    inside: 1,
  },
  id: {
    label: 'ID',
    names: [
      `row id, issue key, activity id, task code, Vorgangsschlüssel, clave de incidencia, clé de l'élément, chiave ticket, work item key, clé de ticket,
       chave do item, chave da item, ключ задачи, ключ проблемы, 課題キー, 问题关键字, 이슈 키`,
      `id, task id, task no, task number, task #, activity code, activity no, activity number, item id, card id,
       id tarea, id de tarea, id de actividad, id da tarefa, Nr, n°, nº, no, #, №, ид, идентификатор, 标识号, 識別碼,
       작업 번호, タスクID, 任务ID, 任务编号, 作业代码, Vorgangsnummer, Vorgangs-ID`,
      `key, code, ref, number, num, row, row number, row #, line, s no, s n, sl no, sr no, seq, index, código, clave,
       número, numéro, Nummer, codice, lp, kod, номер, код, № п/п, 番号, 项次, 序号, 编号, 編號, 번호, stt, issue id,
       unique id, uid`,
    ],
  },
  duration: {
    label: 'Days to complete',
    names: [
      `days to complete, duration, original duration, planned duration, task duration, scheduled duration, duración,
       duración original, duração, durée, Dauer, durata, duur, czas trwania, doba trvání, trvání, varaktighet,
       varighed, varighet, kesto, süre, időtartam, длительность, продолжительность, тривалість, διάρκεια, 期間, 工期,
       持续时间, 原定工期, 기간, durasi, thời lượng, المدة, משך, ระยะเวลา, target drtn hr cnt`,
      `days, work days, working days, workdays, business days, calendar days, no of days, number of days, num days,
       days required, days needed, estimated days, total days, dur, días, jours, Tage, Arbeitstage, giorni, dagen, dni,
       dagar, dage, gün, дни, дней, кол-во дней, количество дней, 日数, 所要日数, 天数, 일수, hari, at completion duration, expected duration,
       estimated duration, expected time, activity time, most likely, most likely time, most likely duration,
       más probable`,
      `estimate, original estimate, time estimate, estimated time, time estimated, estimated hours, expected hours,
       hours, weeks, months, time, length, effort, remaining duration, estimación, estimativa, estimation, Schätzung,
       estimation originale, estimación original, estimativa original, ursprüngliche Schätzung, 최초 추정치,
       Aufwand, tiempo, tempo, temps, Zeit, horas, heures, Stunden, ore, semanas, semaines, Wochen, оценка, 工数, 見積工数,
       予定工数, 計画工数, 工时, 预计工时, 预估工时, 计划工时, 人天, 人日, 공수, tid, czas, tijd, время, трудозатраты`,
    ],
    hint: /\b(duration|duracion|duracao|duree|dauer|durata|duur|durasi)\b|длительност|期間|工期|기간|\b(est|estimated?|effort|time) (in )?(days|hours|hrs|weeks)\b|\b(estim|geschatz|szacow|stimat|geschat|uppskatt)|aufwand|\b(tiempo|tempo|temps|czas|thoi gian) |оценка|трудо|工数|工时|预估|用时|耗时|소요/,
    inside: 1,
    unless:
      /\b(cost\w*|custo|kosten|cout|price|budget|points?|puntos|pontos|size|spent|wasted|logged|dates?|fecha|data)\b|费|成本|비용/,
  },
  bestCase: {
    label: 'Best case',
    names: [
      `best case, best case days, best case hours, optimistic, optimistic time, optimistic duration, optimistic days,
       min duration, optimista, tiempo optimista, otimista, optimiste, optimistisch`,
    ],
  },
  worstCase: {
    label: 'Worst case',
    names: [
      `worst case, worst case days, worst case hours, pessimistic, pessimistic time, pessimistic duration,
       pessimistic days, max duration, pesimista, tiempo pesimista, pessimista, pessimiste, pessimistisch`,
    ],
  },
  start: {
    label: 'Start date',
    names: [
      `start, start date, begin, begin date, date start, starts, start on, starts on, starting date, start time,
       start at, comienzo, inicio, fecha de inicio, fecha inicio, fecha de comienzo, data de início, data início,
       data inicial, début, date de début, date début, Anfang, Beginn, Startdatum, Anfangsdatum, Starttermin, inizio,
       data inizio, data di inizio, begindatum, rozpoczęcie, data rozpoczęcia, początek, zahájení, začátek, startdato,
       alku, aloitus, başlangıç, başlangıç tarihi, başlama, kezdés, început, начало, дата начала, початок,
       дата початку, έναρξη, 開始, 開始日, 開始日時, 开始, 开始时间, 开始日期, 開始時間, 開始日期, 시작, 시작일, 시작 날짜, mulai,
       tanggal mulai, bắt đầu, ngày bắt đầu, تاريخ البدء, البداية, התחלה, תאריך התחלה, วันที่เริ่ม`,
      `planned start, planned start date, plan start, scheduled start, target start, target start date, 開始予定日,
       予定開始日, 计划开始, 计划开始时间`,
      `from, from date, desde, von, early start`,
    ],
    hint: /\b(start|begin|inicio|debut|inizio|beginn|comienzo|anfang|startdatum)\b|начал|開始|开始|시작/,
    inside: 1,
  },
  end: {
    label: 'End date',
    names: [
      `finish, finish date, end, end date, date end, ends, ends on, end on, ending date, end time, finish time, end at,
       fin, final, fecha de fin, fecha fin, fecha final, fecha de finalización, fecha de término, término, fim,
       data de término, data de fim, data fim, data final, date de fin, date fin, Ende, Enddatum, Endtermin,
       Fertig stellen, fine, data fine, data di fine, einde, eind, einddatum, zakończenie, data zakończenia, koniec,
       dokončení, konec, slut, slutdatum, slutdato, slutt, loppu, bitiş, bitiş tarihi, befejezés, sfârșit, окончание,
       дата окончания, конец, завершення, кінець, λήξη, 終了, 終了日, 終了日時, 完成时间, 完成日期, 结束, 结束时间, 结束日期,
       完成時間, 結束日期, 完成, 종료, 종료일, 완료 날짜, selesai, tanggal selesai, kết thúc, ngày kết thúc, تاريخ الانتهاء,
       النهاية, סיום, תאריך סיום, วันที่สิ้นสุด`,
      `planned finish, planned finish date, planned end, planned end date, plan end, scheduled finish, target end,
       target end date, target finish, 終了予定日, 予定終了日, 完了予定日, 计划完成, 计划完成时间, 计划结束`,
      `to, to date, until, completion date, stop, hasta, bis, conclusão, ngày hoàn thành, early finish`,
    ],
    hint: /\b(finish|end|fin|fim|termino|ende|finalizacion)\b|окончан|终止|終了|结束|完成时间|完成日期|종료/,
    inside: 1,
    unless: /完成[度率情状百]/,
  },
  due: {
    label: 'Due date',
    names: [
      `due date, due, deadline, due on, due by, due at, date due, fecha límite, fecha de vencimiento, vencimiento,
       fecha de entrega, prazo, data limite, data de entrega, data de vencimento, échéance, date d'échéance,
       date limite, Fällig, Fällig am, Fälligkeit, Fälligkeitsdatum, Frist, Stichtag, scadenza, data di scadenza,
       vervaldatum, termin, termin wykonania, förfallodatum, forfaldsdato, määräaika, son tarih, teslim tarihi,
       határidő, срок, крайний срок, срок исполнения, дедлайн, 期限, 期日, 締切, 締め切り, 納期, 截止日期, 截止时间, 到期日,
       기한, 마감일, tenggat, hạn chót, ngày đến hạn`,
      `needed by, complete by, finish by, delivery date, eta, entrega, plazo`,
    ],
    hint: /\b(due|deadline|echeance|vencimiento|prazo|entrega)\b|截止|마감/,
    inside: 1,
  },
  target: {
    label: 'Target date',
    names: ['target date, fecha objetivo, date cible, Zieldatum, Zieltermin, 目標日', 'target'],
  },
  actualStart: { label: 'Actual start', names: [] },
  actualFinish: { label: 'Actual finish', names: [] },
  keyResult: {
    label: 'Key result',
    names: [
      'key result, key results, resultado clave, resultado-chave, résultat clé, Schlüsselergebnis',
      'milestone, milestone name, hito, marco, jalon, Meilenstein, mijlpaal, веха, マイルストーン, 里程碑, 마일스톤',
    ],
  },
  predecessors: {
    label: 'Dependent on',
    names: [
      `dependent on, predecessors, predecessor, predecessor details, immediate predecessors, immediate predecessor,
       depends on, depend on, depends, dependencies, dependency, dependency ids, deps, preds, pred, pred list,
       pred details, blocked by, is blocked by, waiting on, waits for, prerequisites, prerequisite, preceded by,
       outward issue link (depends), outward issue link (dependency),
       inward issue link (gantt end to start), antecesores, antecesoras, predecesoras, predecesora, predecesores, precedentes, precedencias,
       dependencias, dependencia, depende de, bloqueado por, predecessoras, predecessora, antecessoras, antecessores,
       prédécesseurs, antécédents, tâches antérieures, antériorités, dépendances, dépend de, Vorgänger,
       Abhängigkeiten, Abhängigkeit, abhängig von, predecessori, dipendenze, dipende da, voorafgaande taken,
       voorgangers, afhankelijk van, poprzedniki, zależności, předchůdci, föregående aktiviteter, föregångare,
       beroenden, foregående opgaver, edeltäjät, öncüller, öncül, bağımlılıklar, megelőzők, предшественники,
       предшественник, зависимости, зависит от, попередники, 先行タスク, 先行作業, 先行, 依存, 依存関係, 依存タスク, 前置任务,
       前置任務, 紧前作业, 紧前工作, 依赖, 선행 작업, 선행, pendahulu, công việc trước`,
      'after, requires, follows, previous, previous task, blockers, wbs predecessors, unique id predecessors',
    ],
    hint: /\b(pred[ae]c|preced|antece[sd]|anterior|prereq|depend(s|enc|anc|ent on|e de)|vorganger|blocked by)|предшеств|先行|前置|紧前|依赖|依存|선행|의존|\b(abhang|dipend|afhank|afhæng|zalezn|phu thuoc)|завис/,
    inside: 1,
  },
  successors: {
    label: 'Tasks that wait for it',
    names: [
      `successors, successor, successor details, succ list, succ details, blocks, blocking, dependents, followed by,
       inward issue link (depends), inward issue link (dependency),
       outward issue link (gantt end to start), sucesoras, sucessoras, successeurs, Nachfolger, successori,
       opvolgende taken, następniki, последователи, 後続タスク, 后续任务, 紧后作业, 후속 작업`,
    ],
    hint: /\bsuc?cess?or/,
  },
  linkType: {
    label: 'Type of link',
    names: [
      'dependency type, link type, predecessor type, pred type, relationship, relationship type, relation, relation type',
      'type, logic, dependency, tipo, tipo de dependencia, tipo de relación',
    ],
  },
  lag: {
    label: 'Lag',
    names: ['lag, lag days, lag time, lead / lag, lag / lead, predecessor lag, desfase, latência, décalage'],
  },
  wbs: {
    label: 'WBS number',
    names: [
      `wbs, wbs #, wbs no, wbs number, wbs code, wbs id, outline number, outline, edt, eap, PSP, PSP-Code,
       Gliederungsnummer, número de esquema, numéro hiérarchique, numero struttura, СДР, ИСР, アウトライン番号, 大纲数字,
       개요 번호`,
    ],
  },
  level: {
    label: 'Outline level',
    names: [
      `outline level, wbs level, indent, indent level, nivel de esquema, nível da estrutura de tópicos,
       niveau hiérarchique, Gliederungsebene, livello struttura, overzichtsniveau, poziom konspektu,
       уровень структуры, アウトラインレベル, 大纲级别, 大綱階層, 개요 수준`,
      'level, depth, hierarchy, nivel, niveau, Ebene, livello, poziom, уровень, レベル, 階層, 层级',
    ],
  },
  parent: {
    label: 'Parent task',
    names: [
      `parent, parent task, parent id, parent task id, parent key, parent item, parent issue, tarea principal,
       tarea padre, padre, tarefa pai, tâche parente, übergeordnete Aufgabe, родительская задача, 親タスク, 親課題,
       父任务, 상위 작업, 상위 항목, 상위 키`,
      'parent name, summary task, epic link',
    ],
  },
  milestone: {
    label: 'Is a milestone',
    names: [
      'milestone, is milestone, hito, marco, jalon, Meilenstein, cardine, mijlpaal, веха, マイルストーン, 里程碑',
    ],
  },
  rowKind: { label: 'Kind of row', names: ['type, task type, item type, row type, kind, tipo, Typ'] },
  assignee: {
    label: 'Assignee',
    names: [
      `assignee, assignees, assigned to, resource names, resource name, nombres de los recursos, nomes dos recursos,
       noms ressources, Ressourcennamen, nomi risorse, resourcenamen, nazwy zasobów, названия ресурсов, リソース名,
       资源名称, 資源名稱, 자원 이름, asignado a, persona asignada, personne assignée, atribuído a, assigné à, zugewiesen an,
       zugewiesene Person, Bearbeiter, assegnatario, исполнитель, 担当者, 担当, 经办人, 담당자`,
      `owner, owners, task owner, assigned, responsible, resources, resource, who, person, people, member, members, lead, pic,
       responsable, responsables, responsável, recurso, recursos, ressource, ressources, Ressourcen, Verantwortlich, Verantwortlicher,
       zuständig, responsabile, risorse, verantwoordelijke, odpowiedzialny, ansvarig, sorumlu, ответственный,
       ресурсы, ansvarlig, ansvar, vastuuhenkilö, felelős, osoba, wykonawca, dev, developer, worker, staff, wie, vem, hvem, chi, відповідальний, виконавець,
       penanggung jawab, người thực hiện, người làm, 负责人, 责任人, 资源, 成员, 执行者, リソース, 자원, 담당`,
    ],
    hint: /\b(lead|owner|resources? alloc|assign|asign|assegn|affecte|att?ribu(e|i|t.* a$)|zugewiesen|phu trach|thanh vien|responsa|responsi|person|encargad|verantwort|zustandig|member|(who|wer|qui|quem|quien|kto)\b|propriet|duen[oa]|dono\b|acteur|intervenant|participant|integrante|miembro|membr[eo]|mitarbeiter|ejecutor|executor|eigena|vastuu|tekija|wykonaw|odpowiedz)|オーナー|メンバー|作業者|участник|^(by|rol|roles?|(team|equipo|equipe)s?)$|кому|куратор|исполнит|ответствен|担当|负责|負責|责任人|人员|参与人|执行人|담당|작업자|소유자|所有者/,
    inside: 2,
    unless: /\b(need|requir|necess?[ai]r|materia|links?\b)|所需/,
  },
  status: {
    label: 'Status',
    names: [
      `status, task status, activity status, estado, estatus, statut, état, stato, stan, stav, durum, статус,
       состояние, стан, tila, állapot, trạng thái, tình trạng, ステータス, 状態, 状況, 状态, 狀態, 상태`,
      'state, situação, progress',
      'done, is done, is closed, completed, complete, completed at, completed on, finished, erledigt, hecho',
    ],
    hint: /\b(status|estado|statut)\b|статус|状态|ステータス|여부/,
    inside: 1,
  },
  progress: {
    label: '% Complete',
    names: [
      `% complete, percent complete, % completed, complete %, % done, percent done, pct complete, progress,
       progress %, % progress, completion, completion %, % completion, activity % complete, % completado, avance,
       % avance, avance %, progreso, % concluída, % concluído, progresso, % achevé, avancement, % abgeschlossen,
       Fortschritt, % completamento, % voltooid, % ukończenia, % завершения, прогресс, 達成率, 進捗, 進捗率, 完成百分比,
       tiến độ, postęp, fremdrift, framsteg, voortgang, avanzamento, ilerleme, 进度, 완료율, 진행률, 완료`,
    ],
    hint: /\b(complet|done|progres|avan[cz]|conclu|fertig|erledigt|realis|finished)|выполн|готов|進捗|完了率|完成|进度|進度|진행|진척|\b(ful[dl]før|ukoncz|voltooi|hoan thanh)/,
    inside: 1,
  },
};

/** A header with one of these words is about something beside the plan's own dates and links. */
export const SIDE_ISSUES =
  /\b(actual|act|baseline|base|bl\d?|early|earliest|late|latest|remaining|variance|slack|float|created|updated|real|reel|ist|min|max|optimistic|pessimistic|best|worst|crash|type|count|lag|risk|notes?|status|owner|cost|sprint|front|back|external)\b|実績|实际|基线|факт/;
