-- An override keeps the total that its score was given under. For those made so far, that is the total of the
-- student's last grade, or else of the assignment.
UPDATE submissions SET override = json_set(override, '$.maxScore', coalesce(
  verdict ->> 'maxScore',
  (SELECT outline ->> '$.blankGrade.maxScore' FROM assignments WHERE key = assignment_key)
)) WHERE override IS NOT NULL;

-- A verdict lists the small cases that a program failed, so that a class can be filtered by them.
UPDATE submissions SET verdict = json_set(verdict, '$.failedCases', json((
  SELECT json_group_array(value ->> 'id') FROM submission_grades, json_each(grade, '$.cases')
  WHERE submission_key = submissions.key AND value ->> 'status' != 'passed' AND value ->> 'topic' != 'whole'
))) WHERE verdict IS NOT NULL;

-- A number in a student's file names that other students' have too. It is no id, but staff may call them by it.
ALTER TABLE submissions ADD COLUMN shared_number TEXT;
