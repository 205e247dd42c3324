# What `beanalysis edits` prints. common.yml explains the form.

taken: "Taken: {changes}, saved in {folder}/"
refused: "Not taken: {changes}"
comments: "Comments, which are not saved:"
next: Render the report again to see the changes.
nothing_taken: Nothing was saved.
unchanged: The text does not differ from the report's, so nothing was saved. Any earlier edits stay in force.
saved: "saved as {file}"
saved_before: "saved already, as {file}"
superseded: "it takes the place of an earlier edit, which is kept as {file}"
displaced: "that one read: {text}"
assumed: "taken for the report's own, so they will follow the data: {numbers}. If one is not, type it in the file without its braces."
typed: "typed, so they will not follow the data: {numbers}. In the file you can put a result's key in the place of each."
at: "{place}, at “{text}”"
unplaced: At no paragraph or table
no_record:
  message: the file has no record of the report that it came from
  remedy: >-
    Edit a report.docx from this release's `render`, and do not let the Document Inspector remove its custom XML data.
    To save these changes, render again, and bring them into the new file with Word's Compare.

what:
  changed: a paragraph was changed.
  added: text was added.
  deleted: a paragraph was deleted.
  number: >-
    a number was changed. Numbers come from the data, so the report's own stays. If you typed it earlier, change it in
    your file among the texts.
  misplaced_number: >-
    a number now stands with another treatment or unit than in the report. Numbers come from the data: keep each with
    its own, and put any new one in a paragraph of its own.
  unclear_numbers: >-
    a paragraph lost some numbers and gained others. Numbers come from the data: keep them as they are, and put any new
    one in a paragraph of its own.
  reference: the number of a reference was changed. Delete the whole reference, and type the one that you mean.
  fixed: >-
    a sentence that gives the verdict, an outcome, a caution or a death was changed or deleted. Leave it as it is, and
    add your own after it.
  moved: >-
    a paragraph with numbers was moved, and they would no longer follow the data. Delete it, and write it at its new
    place with keys, in a file such as ID.after.md.
  cell: >-
    a cell of a table was changed. Tables come from the data and the study file, so the report's own stays. Change a
    table of your own in its file among the texts.
  row_added: a row of a table was added. Write a table of your own in a file such as ID.after.md.
  row_deleted: a row of a table was deleted. To leave a whole table out, name it under `exhibits` in the study file.
  caption: a title was changed. Give it under `exhibits` in the study file.
  note: a table's note was changed. Add a note under `exhibits` in the study file.
  heading: >-
    a heading was changed. Change one of your own in its file among the texts. The others are in the Quarto documents;
    see `beanalysis documents`.
  other: text was changed that is no paragraph of the report's sections. The title page comes from the study file.
  deleted_other: a heading, title, note or figure was deleted. To leave a table or figure out, name it under `exhibits`.
  object: a picture, shape or equation was added or deleted. Put a picture into a file such as ID.after.md.
  no_place: this text has no place in the report's sections. Put it into a file such as ID.after.md.
  unwritable: the text cannot be saved as it is. Spell out any unusual character.
  running: its words were changed. Give them under `style` in the study file.
