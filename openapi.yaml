openapi: 3.1.0
info:
  title: pagelab
  version: 0.2.0
  description: >-
    Submit a bundle (`arrivals` and its reference strings), poll the run, and
    fetch its results.

    Errors are RFC 9457 problem details. Where the server has a token, send it
    as a bearer token.
components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
    practiceKey:
      type: http
      scheme: bearer
      description: An assignment's practice key.
  schemas:
    Assignment:
      type: object
      properties:
        id:
          type: string
        title:
          type: string
        handIn:
          type: string
          enum:
            - program
            - output
          description: What students hand in.
        maxScore:
          type: number
        canGrade:
          type: boolean
          description: False if it takes programs and this server does not run them.
        cases:
          type: array
          items:
            type: object
            properties:
              id:
                type: string
                pattern: ^[a-z\d][\w-]{0,59}$
              topic:
                type: string
                enum:
                  - paging
                  - replacement
                  - errors
                  - memory
                  - loader
                  - scheduler
                  - whole
              rule:
                type: string
                minLength: 1
                maxLength: 1000
              points:
                type: number
              visibility:
                type: string
                enum:
                  - visible
                  - after_due_date
                  - after_published
                  - hidden
            required:
              - id
              - topic
              - rule
              - points
              - visibility
        untested:
          type: array
          items:
            type: object
            properties:
              topic:
                type: string
                enum:
                  - paging
                  - replacement
                  - errors
                  - memory
                  - loader
                  - scheduler
                  - whole
              rule:
                type: string
                description: A phrase, such as "the job queue".
              reason:
                type: string
                description: A clause that follows "because".
            required:
              - topic
              - rule
              - reason
          description: The rules that no case can test. The other cases have their points.
        mayPass:
          type: array
          items:
            type: object
            properties:
              topic:
                type: string
                enum:
                  - paging
                  - replacement
                  - errors
                  - memory
                  - loader
                  - scheduler
                  - whole
              program:
                type: string
                description: A clause that follows "a program that".
            required:
              - topic
              - program
          description: The wrong programs that no case of the topic tells from every fair
            one. Keep this from students.
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/InputProblem"
          description: What in its folder is stale. Run `pagelab update` on the folder,
            and PUT it.
        practiceKey:
          type: string
          description: For students. It opens the routes under /v1/practice, and no other.
        submissions:
          type: object
          properties:
            total:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            pending:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
              description: Queued or running.
            failed:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            outdated:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
              description: Graded before the assignment last changed.
          required:
            - total
            - pending
            - failed
            - outdated
        createdAt:
          type: string
          format: date-time
        updatedAt:
          type: string
          format: date-time
        regradedAt:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
        links:
          type: object
          properties:
            self:
              type: string
            files:
              type: string
            kit:
              type: string
            submissions:
              type: string
            regrade:
              type: string
            gradebook:
              type: string
            summary:
              type: string
            feedback:
              type: string
            practiceKey:
              type: string
          required:
            - self
            - files
            - kit
            - submissions
            - regrade
            - gradebook
            - summary
            - feedback
            - practiceKey
      required:
        - id
        - title
        - handIn
        - maxScore
        - canGrade
        - cases
        - untested
        - mayPass
        - warnings
        - practiceKey
        - submissions
        - createdAt
        - updatedAt
        - regradedAt
        - links
    AssignmentPreview:
      type: object
      properties:
        handIn:
          type: string
          enum:
            - program
            - output
          description: What students hand in.
        handout:
          type: string
          description: The project text, as Markdown.
        handoutHtml:
          type: string
          description: The same as HTML, to stand inside a page.
        points:
          type: object
          propertyNames:
            type: string
          additionalProperties:
            type: number
          description: By topic, or by check if students hand in output.
        untested:
          type: array
          items:
            type: object
            properties:
              topic:
                type: string
              rule:
                type: string
              reason:
                type: string
            required:
              - topic
              - rule
              - reason
          description: The rules that no case can test under these settings. Their points
            go to the other cases.
      required:
        - handIn
        - handout
        - handoutHtml
        - points
        - untested
    CaseResult:
      type: object
      properties:
        id:
          type: string
        topic:
          type: string
          enum:
            - paging
            - replacement
            - errors
            - memory
            - loader
            - scheduler
            - whole
        rule:
          type: string
        status:
          type: string
          enum:
            - passed
            - failed
            - crashed
            - timed-out
        score:
          type: number
        maxScore:
          type: number
        feedback:
          type: string
          description: Plain text. Empty for a case that passed, or is hidden.
        details:
          description: The blocks that `feedback` is rendered from. Absent in grades made
            before 0.2.0.
          type: array
          items:
            $ref: "#/components/schemas/FeedbackBlock"
        forStaff:
          description: Why a hidden case lost points. No format for students has it.
          type: object
          properties:
            feedback:
              type: string
            details:
              type: array
              items:
                $ref: "#/components/schemas/FeedbackBlock"
          required:
            - feedback
            - details
        visibility:
          type: string
          enum:
            - visible
            - after_due_date
            - after_published
            - hidden
      required:
        - id
        - topic
        - rule
        - status
        - score
        - maxScore
        - feedback
        - visibility
    ClassReceipt:
      type: object
      properties:
        site:
          type: string
          enum:
            - canvas
            - moodle
            - blackboard
            - brightspace
            - gradescope
            - github-classroom
            - by-hand
          description: The course site that the download seems to be from.
        siteTitle:
          type: string
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/InputProblem"
          description: The files in it that belong to no student.
        items:
          type: array
          items:
            $ref: "#/components/schemas/SubmissionRow"
      required:
        - site
        - siteTitle
        - warnings
        - items
    ComparedProgram:
      type: object
      properties:
        id:
          type: string
          description: The submission's or the solution's.
        name:
          type: string
        isSolution:
          type: boolean
      required:
        - id
        - name
        - isSolution
    Comparison:
      type: object
      properties:
        policies:
          type: array
          items:
            type: object
            properties:
              policy:
                type: string
                enum:
                  - nru
                  - fifo
                  - lru
                  - mru
                  - clock
                  - opt
                  - random
              pageFaults:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              writeBacks:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
                description: Dirty replacements.
              faultsAboveOpt:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
                description: The distance from the optimum.
              jobs:
                type: array
                items:
                  type: object
                  properties:
                    jobId:
                      type: integer
                      minimum: -9007199254740991
                      maximum: 9007199254740991
                    pageFaults:
                      type: integer
                      minimum: -9007199254740991
                      maximum: 9007199254740991
                    writeBacks:
                      type: integer
                      minimum: -9007199254740991
                      maximum: 9007199254740991
                      description: Dirty replacements.
                    faultsAboveOpt:
                      type: integer
                      minimum: -9007199254740991
                      maximum: 9007199254740991
                      description: The distance from the optimum.
                  required:
                    - jobId
                    - pageFaults
                    - writeBacks
                    - faultsAboveOpt
                description: Those that ran, by id.
            required:
              - policy
              - pageFaults
              - writeBacks
              - faultsAboveOpt
              - jobs
        curve:
          anyOf:
            - $ref: "#/components/schemas/FaultCurve"
            - type: "null"
          description: Null if every job was rejected.
      required:
        - policies
        - curve
    ConfigInput:
      type: object
      properties:
        frames:
          type: integer
          minimum: 1
          maximum: 4194304
          description: Page frames of physical memory.
        pageSize:
          type: integer
          minimum: 1
          maximum: 1073741824
          description: Bytes in a page.
        pageTableEntries:
          type: integer
          minimum: 1
          maximum: 4194304
          description: The fixed size of every page table.
        allocationDivisor:
          type: integer
          minimum: 1
          maximum: 4194304
          description: A job's allotment is its pages divided by this, rounded up.
        framesPerJob:
          anyOf:
            - type: integer
              minimum: 1
              maximum: 4194304
            - type: "null"
          description: If set, a job's allotment is this, or its pages if fewer.
        maxJobs:
          type: integer
          minimum: 1
          maximum: 4194304
          description: The degree of multiprogramming.
        quanta:
          minItems: 1
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1000000
          description: The quantum of each subqueue.
        turns:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1000000
          description: Turns in each subqueue but the last, which has no limit.
        instructionTime:
          type: integer
          minimum: 1
          maximum: 1000000
          description: CPU time of one instruction.
        ioTime:
          type: integer
          minimum: 0
          maximum: 1000000
          description: Time blocked after an r or w instruction.
        pageFaultTime:
          type: integer
          minimum: 0
          maximum: 1000000
          description: Time blocked by a page fault.
        boostEvery:
          anyOf:
            - type: integer
              minimum: 1
              maximum: 1000000
            - type: "null"
          description: If set, the time between boosts of every job to subqueue 1.
        snapshotEvery:
          type: integer
          minimum: 1
          maximum: 1000000
          description: Delivered jobs between utilization snapshots.
        usedUpBelow:
          type: integer
          minimum: 0
          maximum: 4194304
          description: Memory is used up when fewer frames than this are unreserved.
        policy:
          enum:
            - nru
            - fifo
            - lru
            - mru
            - clock
            - opt
            - random
          description: The page replacement policy.
          type: string
        seed:
          type: integer
          minimum: 0
          maximum: 4294967295
          description: Seeds the random policy.
        victimTie:
          type: string
          enum:
            - lowest-page
            - highest-page
            - oldest
          description: Which of equally good victims goes.
        reloadedPage:
          type: string
          enum:
            - clean
            - keeps-modified
          description: Whether a write-back clears the victim's modified bit.
        invalidReferenceIsFault:
          type: boolean
          description: Whether a bad page number counts as a page fault.
        initialAdmission:
          type: string
          enum:
            - bytes
            - frames
          description: Whether the loader's first pass also has a byte limit.
        loaderRuns:
          type: string
          enum:
            - when-needed
            - every-cycle
          description: When the loader reads arrivals.
        wakeOrder:
          type: string
          enum:
            - time
            - fifo
          description: Whether jobs wake by their time, or only in the order they blocked.
        faultCountsAsIo:
          type: boolean
          description: Whether a page fault changes subqueue and turns as I/O does.
        ioAtQuantumEnd:
          type: string
          enum:
            - counts-turn
            - resets-turns
          description: What I/O at a quantum's end does to turns.
        finalIo:
          type: string
          enum:
            - wait
            - skip
          description: Whether a job whose last reference is r or w blocks before it ends.
        releasedFrames:
          type: string
          enum:
            - tail
            - head
          description: The end of the free frame table that takes released frames.
      additionalProperties: false
      default:
        frames: 128
        pageSize: 256
        pageTableEntries: 128
        allocationDivisor: 4
        framesPerJob: null
        maxJobs: 15
        quanta:
          - 10
          - 16
          - 24
          - 40
        turns:
          - 3
          - 5
          - 6
        instructionTime: 2
        ioTime: 12
        pageFaultTime: 10
        boostEvery: null
        snapshotEvery: 4
        usedUpBelow: 1
        policy: nru
        seed: 0
        victimTie: lowest-page
        reloadedPage: clean
        invalidReferenceIsFault: false
        initialAdmission: bytes
        loaderRuns: when-needed
        wakeOrder: time
        faultCountsAsIo: true
        ioAtQuantumEnd: counts-turn
        finalIo: wait
        releasedFrames: tail
    Diagnosis:
      type: object
      properties:
        id:
          type: string
          enum:
            - data-references-never-fault
            - fragmentation-of-full-page
            - placements-not-traced
            - allotment-rounded-down
            - pages-rounded-down
            - reference-bits-never-cleared
            - modified-bits-cleared
            - class-order-swapped
            - read-sets-modified
            - faulting-reference-skipped
            - no-address-check
            - address-check-off-by-one
            - clean-dirty-swapped
            - wrong-policy
            - status-after-clearing
            - reference-bits-cleared-before-choice
            - write-never-modifies
            - modified-bit-overwritten
            - modified-bit-ignored
            - allotment-one-too-many
            - counters-not-reset
            - placements-not-counted
            - placements-counted-clean
            - fragmentation-is-remainder
            - frames-not-released
            - no-multiprogramming
            - ratios-swapped
            - utilization-not-measured
            - snapshot-interval
            - output-cut-short
            - output-repeats
            - write-sets-no-reference-bit
            - same-frame-replaced
            - data-references-not-uses
            - hand-restarts
            - hand-stays-on-victim
            - reference-bits-cleared-without-hand
            - faults-counted-twice
            - length-counts-retries
            - all-replacements-clean
        message:
          type: string
        cost:
          description: The points that it accounts for.
          type: number
        example:
          description: A line of the student's files that shows it.
          type: string
        details:
          description: The blocks that `example` is rendered from. Absent in grades made
            before 0.2.0.
          type: array
          items:
            $ref: "#/components/schemas/FeedbackBlock"
      required:
        - id
        - message
    Divergence:
      type: object
      properties:
        jobId:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        reference:
          anyOf:
            - type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            - type: "null"
          description: The position in the job's string, from 1. Null for a row after the
            last fault.
        line:
          anyOf:
            - type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            - type: "null"
          description: In the student's trace. Null if it ends too soon.
        written:
          anyOf:
            - $ref: "#/components/schemas/ShownRow"
            - type: "null"
        expected:
          anyOf:
            - $ref: "#/components/schemas/ShownRow"
            - type: "null"
          description: Null if no row was due, or the rubric hides expected values.
        message:
          type: string
      required:
        - jobId
        - reference
        - line
        - written
        - expected
        - message
    Exercise:
      type: object
      properties:
        string:
          type: string
          description: The reference string, as it was given or drawn.
        references:
          type: array
          items:
            type: object
            properties:
              page:
                type: string
              isWrite:
                type: boolean
            required:
              - page
              - isWrite
        frames:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        tables:
          type: array
          items:
            type: object
            properties:
              policy:
                type: string
                enum:
                  - nru
                  - fifo
                  - lru
                  - mru
                  - clock
                  - opt
                  - random
              frames:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              faults:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              writeBacks:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
                description: Victims that were modified.
              steps:
                type: array
                items:
                  type: object
                  properties:
                    isFault:
                      type: boolean
                    frame:
                      type: integer
                      minimum: -9007199254740991
                      maximum: 9007199254740991
                      description: The frame that holds the page afterwards, from 0.
                    frames:
                      type: array
                      items:
                        type:
                          - string
                          - "null"
                      description: The page in each frame afterwards. Null is free.
                    victim:
                      type:
                        - string
                        - "null"
                    isWriteBack:
                      type: boolean
                    explanation:
                      type: string
                    bits:
                      anyOf:
                        - type: array
                          items:
                            type: object
                            properties:
                              referenced:
                                type: boolean
                              modified:
                                type: boolean
                            required:
                              - referenced
                              - modified
                        - type: "null"
                      description: "For clock and nru: the bits of each filled frame afterwards."
                    hand:
                      anyOf:
                        - type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                        - type: "null"
                      description: "For clock: the frame at which the hand rests afterwards."
                    choices:
                      type: array
                      items:
                        type: object
                        properties:
                          page:
                            type: string
                          isRight:
                            type: boolean
                          why:
                            type: string
                        required:
                          - page
                          - isRight
                          - why
                      description: "At a replacement: each resident page as a victim. Pages that tie
                        with the victim are right too."
                  required:
                    - isFault
                    - frame
                    - frames
                    - victim
                    - isWriteBack
                    - explanation
                    - bits
                    - hand
                    - choices
                description: One for each reference.
            required:
              - policy
              - frames
              - faults
              - writeBacks
              - steps
          description: One for each policy.
        curve:
          description: Every number of frames from 1 until all pages fit.
          $ref: "#/components/schemas/Paging"
      required:
        - string
        - references
        - frames
        - tables
        - curve
    FaultCurve:
      type: object
      properties:
        jobId:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        allotment:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: The frames that the job has in the run itself.
        frames:
          type: array
          items:
            type: integer
            minimum: -9007199254740991
            maximum: 9007199254740991
          description: "The allotments tried: from 1 until all pages used fit, sampled for
            a very long job."
        policies:
          type: array
          items:
            type: object
            properties:
              policy:
                type: string
                enum:
                  - nru
                  - fifo
                  - lru
                  - mru
                  - clock
                  - opt
                  - random
              pageFaults:
                type: array
                items:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                description: One for each entry of frames.
              beladyAnomalies:
                type: array
                items:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                description: The entries of frames that gave more faults than the one before.
                  Empty for random, where that is mere chance.
            required:
              - policy
              - pageFaults
              - beladyAnomalies
      required:
        - jobId
        - allotment
        - frames
        - policies
    Feedback:
      type: object
      properties:
        score:
          type:
            - number
            - "null"
        maxScore:
          type: number
        isProvisional:
          type: boolean
        fromStaff:
          type: array
          items:
            $ref: "#/components/schemas/FeedbackBlock"
        notices:
          type: array
          items:
            $ref: "#/components/schemas/FeedbackBlock"
        causes:
          type: array
          items:
            $ref: "#/components/schemas/FeedbackBlock"
        tests:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              score:
                type: number
              maxScore:
                type: number
              details:
                type: array
                items:
                  $ref: "#/components/schemas/FeedbackBlock"
            required:
              - name
              - score
              - maxScore
              - details
        closing:
          type: array
          items:
            $ref: "#/components/schemas/FeedbackBlock"
          description: Notes, and how the files were read or the program was run.
      required:
        - score
        - maxScore
        - isProvisional
        - fromStaff
        - notices
        - causes
        - tests
        - closing
    FeedbackBlock:
      anyOf:
        - $ref: "#/components/schemas/FeedbackText"
        - type: object
          properties:
            kind:
              type: string
              const: code
            text:
              type: string
              description: Lines to show as they are, such as an input or an error message.
          required:
            - kind
            - text
        - type: object
          properties:
            kind:
              type: string
              const: table
            headings:
              type: array
              items:
                type: string
            rows:
              type: array
              items:
                type: array
                items:
                  type: string
          required:
            - kind
            - headings
            - rows
        - type: object
          properties:
            kind:
              type: string
              const: traces
            rows:
              type: array
              items:
                type: object
                properties:
                  expected:
                    type: string
                  written:
                    type: string
                  isFirstWrong:
                    type: boolean
                required:
                  - expected
                  - written
                  - isFirstWrong
          required:
            - kind
            - rows
          description: Some rows of the right trace, beside the student's.
        - type: object
          properties:
            kind:
              type: string
              const: timeline
            end:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
              description: It covers the time from 0 to this.
            columnTime:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
              description: The time that one column covers. The last may be shorter.
            decidedAt:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
              description: The time of the step that decides the order of ending.
            lanes:
              type: array
              items:
                type: object
                properties:
                  jobId:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  subqueue:
                    type: string
                    description: "A digit for each column: from 1, or 0 while the job is not in
                      memory."
                  running:
                    type: string
                    description: "A digit for each column: the ninths of it spent on the CPU,
                      rounded up."
                  blocked:
                    type: string
                    description: The same, for the time spent blocked.
                required:
                  - jobId
                  - subqueue
                  - running
                  - blocked
          required:
            - kind
            - end
            - columnTime
            - decidedAt
            - lanes
          description: Who runs when under a right scheduler. Plain text leaves it out.
    FeedbackText:
      type: object
      properties:
        kind:
          type: string
          const: text
        text:
          type: string
          description: "One line: a sentence, or the title of its children."
        children:
          type: array
          items:
            $ref: "#/components/schemas/FeedbackBlock"
      required:
        - kind
        - text
    FileLayout:
      type: object
      properties:
        form:
          type: string
          enum:
            - standard
            - table
            - labelled
            - json
            - empty
        columns:
          type: array
          items:
            type: object
            properties:
              label:
                type: string
                description: In the student's words.
              field:
                type: string
                description: What it was taken for.
            required:
              - label
              - field
        rows:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: The jobs, or the pages loaded, that were read.
        unreadLines:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Lines of numbers that were left out.
      required:
        - form
        - columns
        - rows
        - unreadLines
    Grade:
      type: object
      properties:
        id:
          type: string
        runId:
          type: string
        label:
          type:
            - string
            - "null"
        createdAt:
          type: string
          format: date-time
        gradable:
          type: boolean
          description: False if the files could not be opened as text. The score of 0 is
            then no verdict.
        review:
          type: array
          items:
            $ref: "#/components/schemas/InputProblem"
          description: What may have been misread. Unless it is empty, the score is
            provisional.
        score:
          type: number
        maxScore:
          type: number
        errors:
          type: array
          items:
            $ref: "#/components/schemas/InputProblem"
          description: Why it is not gradable.
        reading:
          anyOf:
            - type: object
              properties:
                victimTie:
                  type: string
                  enum:
                    - lowest-page
                    - highest-page
                    - oldest
                  description: Which of equally good victims goes.
                reloadedPage:
                  type: string
                  enum:
                    - clean
                    - keeps-modified
                  description: Whether a write-back clears the victim's modified bit.
                invalidReferenceIsFault:
                  type: boolean
                  description: Whether a bad page number counts as a page fault.
                framesColumn:
                  type: string
                  enum:
                    - allotted
                    - used
                  description: What "allocated page frames" counts.
                abnormalLength:
                  type: string
                  enum:
                    - whole-file
                    - executed
                    - executed-plus-one
                  description: What an abnormal job's length counts.
                sizeUnit:
                  type: string
                  enum:
                    - bytes
                    - pages
                  description: What a job's size counts.
                ownTieBreak:
                  type: boolean
                  description: Whether some ties were broken another legal way, and judged by
                    that.
              required:
                - victimTie
                - reloadedPage
                - invalidReferenceIsFault
                - framesColumn
                - abnormalLength
                - sizeUnit
                - ownTieBreak
            - type: "null"
        layout:
          anyOf:
            - type: object
              properties:
                memStat:
                  $ref: "#/components/schemas/FileLayout"
                trace:
                  $ref: "#/components/schemas/FileLayout"
              required:
                - memStat
                - trace
            - type: "null"
        checks:
          type: array
          items:
            type: object
            properties:
              id:
                type: string
                enum:
                  - terminations
                  - sizes
                  - faults
                  - replacements
                  - trace
                  - frames
                  - utilization
                  - schedule
              name:
                type: string
              score:
                type: number
              maxScore:
                type: number
              feedback:
                type: string
                description: Plain text, a line for each finding.
              details:
                description: The blocks that `feedback` is rendered from. Absent in grades made
                  before 0.2.0.
                type: array
                items:
                  $ref: "#/components/schemas/FeedbackBlock"
              visibility:
                type: string
                enum:
                  - visible
                  - after_due_date
                  - after_published
                  - hidden
              unexplained:
                description: The findings that no diagnosis accounts for, and the first few.
                type: object
                properties:
                  count:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  examples:
                    type: array
                    items:
                      type: string
                  details:
                    description: The blocks that `examples` is rendered from. Absent in grades made
                      before 0.2.0.
                    type: array
                    items:
                      $ref: "#/components/schemas/FeedbackBlock"
                required:
                  - count
                  - examples
            required:
              - id
              - name
              - score
              - maxScore
              - feedback
              - visibility
        diagnoses:
          type: array
          items:
            $ref: "#/components/schemas/Diagnosis"
        divergences:
          type: array
          items:
            $ref: "#/components/schemas/Divergence"
          description: Where each wrong job's trace first goes wrong, for up to 50 jobs.
        toolchains:
          description: "For a program: the compilers and interpreters of the machine that
            graded it."
          type: array
          items:
            type: object
            properties:
              language:
                type: string
              version:
                type: string
                description: The tool and its number, such as gcc 12.2.0.
            required:
              - language
              - version
        notes:
          type: array
          items:
            type: string
          description: How the two files were chosen from `files`, and which is missing.
        links:
          type: object
          properties:
            self:
              type: string
            run:
              type: string
          required:
            - self
            - run
      required:
        - id
        - runId
        - label
        - createdAt
        - gradable
        - review
        - score
        - maxScore
        - errors
        - reading
        - layout
        - checks
        - diagnoses
        - divergences
        - notes
        - links
    GradebookReport:
      type: object
      properties:
        format:
          type: string
          enum:
            - csv
            - canvas
            - moodle
            - blackboard
            - brightspace
        csv:
          type: string
        unmatched:
          type: array
          items:
            type: object
            properties:
              student:
                type: string
              id:
                type:
                  - string
                  - "null"
            required:
              - student
              - id
          description: Students with no row.
        absent:
          type: array
          items:
            type: string
          description: The export's rows that no submission matched. They are as they were.
        notes:
          type: array
          items:
            type: string
          description: What was decided, such as the column.
      required:
        - format
        - csv
        - unmatched
        - absent
        - notes
    InputProblem:
      type: object
      properties:
        file:
          description: Null when the cause is not in one file.
          type:
            - string
            - "null"
        line:
          anyOf:
            - type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            - type: "null"
          description: From 1; null when the cause is not on one line.
        detail:
          type: string
          description: The cause, and what to change.
      required:
        - file
        - line
        - detail
    Job:
      type: object
      properties:
        jobId:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        file:
          type: string
          description: The name of its reference file, without folders or an added
            extension.
        outcome:
          type: string
          enum:
            - normal
            - abnormal
            - rejected
        reason:
          anyOf:
            - type: string
              enum:
                - illegal-code
                - address-out-of-range
                - invalid-page
                - too-large
            - type: "null"
        sizeBytes:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        pages:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        framesAllotted:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        framesUsed:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        fragmentationBytes:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          description: pages × pageSize − sizeBytes
        referenceCount:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          description: References in the whole file.
        referencesExecuted:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        pageFaults:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        cleanReplacements:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        dirtyReplacements:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        admittedAt:
          anyOf:
            - type: integer
              minimum: 0
              maximum: 9007199254740991
            - type: "null"
          description: Null for a rejected job.
        finishedAt:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        dispatches:
          type: integer
          minimum: 0
          maximum: 9007199254740991
      required:
        - jobId
        - file
        - outcome
        - reason
        - sizeBytes
        - pages
        - framesAllotted
        - framesUsed
        - fragmentationBytes
        - referenceCount
        - referencesExecuted
        - pageFaults
        - cleanReplacements
        - dirtyReplacements
        - admittedAt
        - finishedAt
        - dispatches
    JsonBundleInput:
      type: object
      properties:
        files:
          type: object
          propertyNames:
            type: string
          additionalProperties:
            type: string
          description: The text of each file, by name.
        config:
          $ref: "#/components/schemas/ConfigInput"
        label:
          type: string
          maxLength: 200
          description: Your own name for it, such as a student id.
      required:
        - files
      additionalProperties: false
    MatchingCode:
      type: object
      properties:
        left:
          $ref: "#/components/schemas/ComparedProgram"
        right:
          $ref: "#/components/schemas/ComparedProgram"
        passages:
          type: array
          items:
            $ref: "#/components/schemas/MatchingPassage"
          description: The longest first.
      required:
        - left
        - right
        - passages
    MatchingPassage:
      type: object
      properties:
        left:
          type: object
          properties:
            file:
              type: string
            firstLine:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
              description: From 1.
            lines:
              type: array
              items:
                type: string
          required:
            - file
            - firstLine
            - lines
        right:
          type: object
          properties:
            file:
              type: string
            firstLine:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
              description: From 1.
            lines:
              type: array
              items:
                type: string
          required:
            - file
            - firstLine
            - lines
      required:
        - left
        - right
    Neighbours:
      type: object
      properties:
        previous:
          type:
            - string
            - "null"
        next:
          type:
            - string
            - "null"
        nextToReview:
          description: The next other student who needs review. It wraps around.
          type:
            - string
            - "null"
      required:
        - previous
        - next
        - nextToReview
    Paging:
      type: object
      properties:
        references:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        pages:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Distinct pages.
        results:
          type: array
          items:
            type: object
            properties:
              policy:
                type: string
                enum:
                  - nru
                  - fifo
                  - lru
                  - mru
                  - clock
                  - opt
                  - random
              frames:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              faults:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              writeBacks:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
                description: Victims that were modified.
            required:
              - policy
              - frames
              - faults
              - writeBacks
          description: By policy, then frames.
        form:
          type: string
          enum:
            - pages
            - letters
            - codes
            - hex
            - lackey
            - decimal
          description: The form that the input was read as.
        pageSize:
          anyOf:
            - type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            - type: "null"
          description: Null unless the input holds addresses.
        beladyAnomalies:
          type: array
          items:
            type: object
            properties:
              policy:
                type: string
                enum:
                  - nru
                  - fifo
                  - lru
                  - mru
                  - clock
                  - opt
                  - random
              frames:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
            required:
              - policy
              - frames
          description: The results with more faults than the one before. Never random,
            where that is mere chance.
      required:
        - references
        - pages
        - results
        - form
        - pageSize
        - beladyAnomalies
    Practice:
      type: object
      properties:
        title:
          type: string
        handIn:
          type: string
          enum:
            - program
            - output
          description: What students hand in.
        canGrade:
          type: boolean
          description: False if it takes programs and this server does not run them.
        handout:
          type: string
          description: The project text, as Markdown.
        handoutHtml:
          type: string
          description: The same as HTML, to stand inside a page.
        cases:
          type: array
          items:
            type: object
            properties:
              id:
                type: string
                pattern: ^[a-z\d][\w-]{0,59}$
              topic:
                type: string
                enum:
                  - paging
                  - replacement
                  - errors
                  - memory
                  - loader
                  - scheduler
                  - whole
              rule:
                type: string
                minLength: 1
                maxLength: 1000
              points:
                type: number
            required:
              - id
              - topic
              - rule
              - points
          description: The visible ones.
      required:
        - title
        - handIn
        - canGrade
        - handout
        - handoutHtml
        - cases
    PracticeCheck:
      type: object
      properties:
        gradable:
          type: boolean
        score:
          description: On the visible cases. Null if it is not gradable.
          type:
            - number
            - "null"
        maxScore:
          type: number
        notice:
          type: string
          description: Why the score is no verdict, if it is none.
        causes:
          type: string
          description: The likely mistakes.
        interpretation:
          type: string
          description: How the files were read, or the program was run.
        tests:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              score:
                type: number
              maxScore:
                type: number
              feedback:
                type: string
            required:
              - name
              - score
              - maxScore
              - feedback
        notes:
          type: array
          items:
            type: string
        details:
          description: The same feedback as blocks, which the fields above are rendered
            from.
          $ref: "#/components/schemas/Feedback"
      required:
        - gradable
        - score
        - maxScore
        - notice
        - causes
        - interpretation
        - tests
        - notes
        - details
    PracticeProgress:
      type: object
      properties:
        status:
          type: string
          enum:
            - queued
            - running
            - done
        position:
          anyOf:
            - type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            - type: "null"
          description: While it is queued. 1 is the next to start.
        casesDone:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        casesTotal:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        message:
          type: string
          description: The same in words, with the reason if no worker can take it.
        feedback:
          anyOf:
            - $ref: "#/components/schemas/PracticeCheck"
            - type: "null"
          description: Once it is done.
        links:
          type: object
          properties:
            self:
              type: string
          required:
            - self
      required:
        - status
        - position
        - casesDone
        - casesTotal
        - message
        - feedback
        - links
    Problem:
      type: object
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        detail:
          type: string
        requestId:
          type: string
          description: Finds the request in the server's log.
        errors:
          description: "For bad input: up to 50 problems."
          type: array
          items:
            $ref: "#/components/schemas/InputProblem"
      required:
        - type
        - title
        - status
        - detail
        - requestId
    Regrade:
      type: object
      properties:
        startedAt:
          type: string
          format: date-time
        pending:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: How many are still to be graded again. The list of changes is
            complete once this is 0.
        changes:
          type: array
          items:
            type: object
            properties:
              id:
                type: string
                description: The submission's.
              student:
                type: string
              studentId:
                type:
                  - string
                  - "null"
              before:
                description: The computed score. Null if it was not final.
                type:
                  - number
                  - "null"
              after:
                type:
                  - number
                  - "null"
              override:
                description: The score that staff set, which counts instead of either.
                type:
                  - number
                  - "null"
            required:
              - id
              - student
              - studentId
              - before
              - after
              - override
      required:
        - startedAt
        - pending
        - changes
    ReplayStep:
      type: object
      properties:
        row:
          $ref: "#/components/schemas/TraceRow"
        faultOfJob:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: The row's place among its own job's rows, from 1.
        reference:
          type: string
          description: The reference that faulted, such as w8.
        pages:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: "The job's pages: the entries whose v/i bit is set."
        allotment:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        explanation:
          type: string
          description: Why this frame or this victim was chosen.
        residentBefore:
          type: array
          items:
            $ref: "#/components/schemas/ResidentPage"
          description: The job's resident pages when it faulted.
        residentAfter:
          type: array
          items:
            $ref: "#/components/schemas/ResidentPage"
          description: The same once the page is loaded.
        frames:
          type: array
          items:
            anyOf:
              - type: object
                properties:
                  jobId:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - jobId
                  - page
              - type: "null"
          description: All of memory afterwards. Null is free.
      required:
        - row
        - faultOfJob
        - reference
        - pages
        - allotment
        - explanation
        - residentBefore
        - residentAfter
        - frames
    ResidentPage:
      type: object
      properties:
        page:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        frame:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        referenced:
          type: boolean
        modified:
          type: boolean
      required:
        - page
        - frame
        - referenced
        - modified
    Run:
      type: object
      properties:
        id:
          type: string
        status:
          type: string
          enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
        label:
          type:
            - string
            - "null"
        createdAt:
          type: string
          format: date-time
        startedAt:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
        finishedAt:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
        progress:
          type: number
          minimum: 0
          maximum: 1
          description: The share of references executed; 1 once the run has succeeded.
        config:
          $ref: "#/components/schemas/Settings"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/InputProblem"
        summary:
          anyOf:
            - $ref: "#/components/schemas/Summary"
            - type: "null"
          description: Null until the run has succeeded.
        error:
          description: Why the run failed.
          type:
            - string
            - "null"
        links:
          type: object
          properties:
            self:
              type: string
            memStat:
              type: string
            trace:
              type: string
            jobs:
              type: string
            traceRows:
              type: string
            snapshots:
              type: string
            input:
              type: string
            comparison:
              type: string
            replay:
              type: string
            timeline:
              type: string
            grades:
              type: string
            cancel:
              type: string
          required:
            - self
            - memStat
            - trace
            - jobs
            - traceRows
            - snapshots
            - input
            - comparison
            - replay
            - timeline
            - grades
            - cancel
      required:
        - id
        - status
        - label
        - createdAt
        - startedAt
        - finishedAt
        - progress
        - config
        - warnings
        - summary
        - error
        - links
    Setting:
      type: object
      properties:
        key:
          type: string
          enum:
            - frames
            - pageSize
            - pageTableEntries
            - allocationDivisor
            - framesPerJob
            - maxJobs
            - quanta
            - turns
            - instructionTime
            - ioTime
            - pageFaultTime
            - boostEvery
            - snapshotEvery
            - usedUpBelow
            - policy
            - seed
            - victimTie
            - reloadedPage
            - invalidReferenceIsFault
            - initialAdmission
            - loaderRuns
            - wakeOrder
            - faultCountsAsIo
            - ioAtQuantumEnd
            - finalIo
            - releasedFrames
        description:
          type: string
        default:
          anyOf:
            - type: number
            - type: array
              items:
                type: number
            - type: string
            - type: boolean
            - type: "null"
        choices:
          anyOf:
            - type: array
              items:
                type:
                  - string
                  - boolean
            - type: "null"
          description: Null for a number or a list of numbers.
      required:
        - key
        - description
        - default
        - choices
    Settings:
      type: object
      properties:
        frames:
          type: integer
          minimum: 1
          maximum: 4194304
          description: Page frames of physical memory.
        pageSize:
          type: integer
          minimum: 1
          maximum: 1073741824
          description: Bytes in a page.
        pageTableEntries:
          type: integer
          minimum: 1
          maximum: 4194304
          description: The fixed size of every page table.
        allocationDivisor:
          type: integer
          minimum: 1
          maximum: 4194304
          description: A job's allotment is its pages divided by this, rounded up.
        framesPerJob:
          anyOf:
            - type: integer
              minimum: 1
              maximum: 4194304
            - type: "null"
          description: If set, a job's allotment is this, or its pages if fewer.
        maxJobs:
          type: integer
          minimum: 1
          maximum: 4194304
          description: The degree of multiprogramming.
        quanta:
          minItems: 1
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1000000
          description: The quantum of each subqueue.
        turns:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1000000
          description: Turns in each subqueue but the last, which has no limit.
        instructionTime:
          type: integer
          minimum: 1
          maximum: 1000000
          description: CPU time of one instruction.
        ioTime:
          type: integer
          minimum: 0
          maximum: 1000000
          description: Time blocked after an r or w instruction.
        pageFaultTime:
          type: integer
          minimum: 0
          maximum: 1000000
          description: Time blocked by a page fault.
        boostEvery:
          anyOf:
            - type: integer
              minimum: 1
              maximum: 1000000
            - type: "null"
          description: If set, the time between boosts of every job to subqueue 1.
        snapshotEvery:
          type: integer
          minimum: 1
          maximum: 1000000
          description: Delivered jobs between utilization snapshots.
        usedUpBelow:
          type: integer
          minimum: 0
          maximum: 4194304
          description: Memory is used up when fewer frames than this are unreserved.
        policy:
          type: string
          enum:
            - nru
            - fifo
            - lru
            - mru
            - clock
            - opt
            - random
          description: The page replacement policy.
        seed:
          type: integer
          minimum: 0
          maximum: 4294967295
          description: Seeds the random policy.
        victimTie:
          type: string
          enum:
            - lowest-page
            - highest-page
            - oldest
          description: Which of equally good victims goes.
        reloadedPage:
          type: string
          enum:
            - clean
            - keeps-modified
          description: Whether a write-back clears the victim's modified bit.
        invalidReferenceIsFault:
          type: boolean
          description: Whether a bad page number counts as a page fault.
        initialAdmission:
          type: string
          enum:
            - bytes
            - frames
          description: Whether the loader's first pass also has a byte limit.
        loaderRuns:
          type: string
          enum:
            - when-needed
            - every-cycle
          description: When the loader reads arrivals.
        wakeOrder:
          type: string
          enum:
            - time
            - fifo
          description: Whether jobs wake by their time, or only in the order they blocked.
        faultCountsAsIo:
          type: boolean
          description: Whether a page fault changes subqueue and turns as I/O does.
        ioAtQuantumEnd:
          type: string
          enum:
            - counts-turn
            - resets-turns
          description: What I/O at a quantum's end does to turns.
        finalIo:
          type: string
          enum:
            - wait
            - skip
          description: Whether a job whose last reference is r or w blocks before it ends.
        releasedFrames:
          type: string
          enum:
            - tail
            - head
          description: The end of the free frame table that takes released frames.
      required:
        - frames
        - pageSize
        - pageTableEntries
        - allocationDivisor
        - framesPerJob
        - maxJobs
        - quanta
        - turns
        - instructionTime
        - ioTime
        - pageFaultTime
        - boostEvery
        - snapshotEvery
        - usedUpBelow
        - policy
        - seed
        - victimTie
        - reloadedPage
        - invalidReferenceIsFault
        - initialAdmission
        - loaderRuns
        - wakeOrder
        - faultCountsAsIo
        - ioAtQuantumEnd
        - finalIo
        - releasedFrames
    ShownRow:
      type: object
      properties:
        page:
          anyOf:
            - type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            - type: "null"
        victimPage:
          anyOf:
            - type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            - type: "null"
        victimReferenced:
          type:
            - boolean
            - "null"
        victimModified:
          type:
            - boolean
            - "null"
      required:
        - page
        - victimPage
        - victimReferenced
        - victimModified
    SimilarPrograms:
      type: object
      properties:
        isPending:
          type: boolean
          description: The programs are still being compared, and the lists are empty
            until they are.
        pairs:
          type: array
          items:
            type: object
            properties:
              left:
                $ref: "#/components/schemas/ComparedProgram"
              right:
                $ref: "#/components/schemas/ComparedProgram"
              similarity:
                type: number
                description: "From 0 to 1: the share of the two programs' fingerprints that both
                  have, without the starter code's."
            required:
              - left
              - right
              - similarity
        skipped:
          type: array
          items:
            $ref: "#/components/schemas/SkippedSource"
      required:
        - isPending
        - pairs
        - skipped
    SkippedSource:
      type: object
      properties:
        student:
          description: Null if the whole comparison failed.
          type:
            - string
            - "null"
        file:
          description: Null when the cause is not in one file.
          type:
            - string
            - "null"
        line:
          anyOf:
            - type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            - type: "null"
          description: From 1; null when the cause is not on one line.
        detail:
          type: string
          description: The cause, and what to change.
      required:
        - student
        - file
        - line
        - detail
    Snapshot:
      type: object
      properties:
        delivered:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        time:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        freeFrames:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          description: Frames on the free frame table.
        occupiedFrames:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        reservedFrames:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          description: The allotments of the jobs in memory.
        freeRatio:
          type: number
        occupiedRatio:
          type: number
      required:
        - delivered
        - time
        - freeFrames
        - occupiedFrames
        - reservedFrames
        - freeRatio
        - occupiedRatio
    SolutionList:
      type: object
      properties:
        items:
          type: array
          items:
            type: object
            properties:
              id:
                type: string
              name:
                type: string
            required:
              - id
              - name
        warnings:
          description: "After an upload: what in it was skipped."
          type: array
          items:
            $ref: "#/components/schemas/InputProblem"
      required:
        - items
    SourceList:
      type: object
      properties:
        items:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              size:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
            required:
              - name
              - size
          description: Those that are plain text, source code first. An archive's are
            under its name.
        unopened:
          type: array
          items:
            $ref: "#/components/schemas/InputProblem"
          description: The archives that could not be opened.
      required:
        - items
        - unopened
    Submission:
      anyOf:
        - type: object
          properties:
            id:
              type: string
            gradable:
              description: Null until grading has ended.
              type:
                - boolean
                - "null"
            review:
              type: array
              items:
                $ref: "#/components/schemas/InputProblem"
              description: What may have been misread. Unless it is empty, the score is
                provisional.
            score:
              description: "As in the gradebook: the override's, or else the grade's if it is
                final."
              type:
                - number
                - "null"
            maxScore:
              description: What `score` is out of. An override keeps the total that it was
                given under.
              type:
                - number
                - "null"
            errors:
              type: array
              items:
                $ref: "#/components/schemas/InputProblem"
              description: Why it is not gradable.
            reading:
              anyOf:
                - type: object
                  properties:
                    victimTie:
                      type: string
                      enum:
                        - lowest-page
                        - highest-page
                        - oldest
                      description: Which of equally good victims goes.
                    reloadedPage:
                      type: string
                      enum:
                        - clean
                        - keeps-modified
                      description: Whether a write-back clears the victim's modified bit.
                    invalidReferenceIsFault:
                      type: boolean
                      description: Whether a bad page number counts as a page fault.
                    framesColumn:
                      type: string
                      enum:
                        - allotted
                        - used
                      description: What "allocated page frames" counts.
                    abnormalLength:
                      type: string
                      enum:
                        - whole-file
                        - executed
                        - executed-plus-one
                      description: What an abnormal job's length counts.
                    sizeUnit:
                      type: string
                      enum:
                        - bytes
                        - pages
                      description: What a job's size counts.
                    ownTieBreak:
                      type: boolean
                      description: Whether some ties were broken another legal way, and judged by
                        that.
                  required:
                    - victimTie
                    - reloadedPage
                    - invalidReferenceIsFault
                    - framesColumn
                    - abnormalLength
                    - sizeUnit
                    - ownTieBreak
                - type: "null"
            layout:
              anyOf:
                - type: object
                  properties:
                    memStat:
                      $ref: "#/components/schemas/FileLayout"
                    trace:
                      $ref: "#/components/schemas/FileLayout"
                  required:
                    - memStat
                    - trace
                - type: "null"
            checks:
              type: array
              items:
                type: object
                properties:
                  id:
                    type: string
                    enum:
                      - terminations
                      - sizes
                      - faults
                      - replacements
                      - trace
                      - frames
                      - utilization
                      - schedule
                  name:
                    type: string
                  score:
                    type: number
                  maxScore:
                    type: number
                  feedback:
                    type: string
                    description: Plain text, a line for each finding.
                  details:
                    description: The blocks that `feedback` is rendered from. Absent in grades made
                      before 0.2.0.
                    type: array
                    items:
                      $ref: "#/components/schemas/FeedbackBlock"
                  visibility:
                    type: string
                    enum:
                      - visible
                      - after_due_date
                      - after_published
                      - hidden
                  unexplained:
                    description: The findings that no diagnosis accounts for, and the first few.
                    type: object
                    properties:
                      count:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                      examples:
                        type: array
                        items:
                          type: string
                      details:
                        description: The blocks that `examples` is rendered from. Absent in grades made
                          before 0.2.0.
                        type: array
                        items:
                          $ref: "#/components/schemas/FeedbackBlock"
                    required:
                      - count
                      - examples
                required:
                  - id
                  - name
                  - score
                  - maxScore
                  - feedback
                  - visibility
            diagnoses:
              type: array
              items:
                $ref: "#/components/schemas/Diagnosis"
            divergences:
              type: array
              items:
                $ref: "#/components/schemas/Divergence"
              description: Where each wrong job's trace first goes wrong, for up to 50 jobs.
            toolchains:
              description: "For a program: the compilers and interpreters of the machine that
                graded it."
              type: array
              items:
                type: object
                properties:
                  language:
                    type: string
                  version:
                    type: string
                    description: The tool and its number, such as gcc 12.2.0.
                required:
                  - language
                  - version
            assignmentId:
              type: string
            student:
              type: string
            studentId:
              description: The course site's id for the student.
              type:
                - string
                - "null"
            late:
              type: boolean
            status:
              type: string
              enum:
                - queued
                - running
                - succeeded
                - failed
            computedScore:
              description: The grade's own score, even if it is provisional.
              type:
                - number
                - "null"
            computedMaxScore:
              description: What `computedScore` is out of.
              type:
                - number
                - "null"
            needsReview:
              type: boolean
              description: Grading has ended, and there is no score.
            mistakes:
              type: array
              items:
                type: string
              description: The ids of the grade's diagnoses.
            failedCases:
              type: array
              items:
                type: string
              description: The ids of the small cases that a program failed.
            outdated:
              type: boolean
              description: The assignment has changed since this was graded.
            override:
              anyOf:
                - type: object
                  properties:
                    score:
                      type:
                        - number
                        - "null"
                    comment:
                      type: string
                  required:
                    - score
                    - comment
                - type: "null"
              description: What staff decided. It outlives a regrade and newer files.
            overrideIsOlder:
              type: boolean
              description: Newer files have come since the override was made.
            error:
              description: Why grading failed. The cause is not in the work, so a regrade may
                succeed.
              type:
                - string
                - "null"
            submittedAt:
              type: string
              format: date-time
            finishedAt:
              anyOf:
                - type: string
                  format: date-time
                - type: "null"
            links:
              type: object
              properties:
                self:
                  type: string
                files:
                  type: string
                source:
                  type: string
                outputs:
                  type: string
                regrade:
                  type: string
                neighbours:
                  type: string
              required:
                - self
                - files
                - source
                - outputs
                - regrade
                - neighbours
            notes:
              type: array
              items:
                type: string
              description: Which files were chosen or skipped, and which are missing.
            givenLayout:
              anyOf:
                - type: object
                  properties:
                    memStat:
                      anyOf:
                        - type: string
                          minLength: 1
                          maxLength: 1000
                        - minItems: 1
                          maxItems: 40
                          type: array
                          items:
                            type: string
                            minLength: 1
                            maxLength: 1000
                    utilization:
                      anyOf:
                        - type: string
                          minLength: 1
                          maxLength: 1000
                        - minItems: 1
                          maxItems: 40
                          type: array
                          items:
                            type: string
                            minLength: 1
                            maxLength: 1000
                    trace:
                      anyOf:
                        - type: string
                          minLength: 1
                          maxLength: 1000
                        - minItems: 1
                          maxItems: 40
                          type: array
                          items:
                            type: string
                            minLength: 1
                            maxLength: 1000
                - type: "null"
              description: The `layout` that staff set.
            command:
              description: The command that staff set.
              type:
                - string
                - "null"
            files:
              type: array
              items:
                type: object
                properties:
                  name:
                    type: string
                  size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - name
                  - size
              description: As they were handed in.
            outputs:
              type: array
              items:
                type: object
                properties:
                  name:
                    type: string
                  size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - name
                  - size
              description: What was graded, with the outputs of hidden cases.
          required:
            - id
            - gradable
            - review
            - score
            - maxScore
            - errors
            - reading
            - layout
            - checks
            - diagnoses
            - divergences
            - assignmentId
            - student
            - studentId
            - late
            - status
            - computedScore
            - computedMaxScore
            - needsReview
            - mistakes
            - failedCases
            - outdated
            - override
            - overrideIsOlder
            - error
            - submittedAt
            - finishedAt
            - links
            - notes
            - givenLayout
            - command
            - files
            - outputs
          description: With the grade of two files.
        - type: object
          properties:
            id:
              type: string
            gradable:
              description: Null until grading has ended.
              type:
                - boolean
                - "null"
            review:
              type: array
              items:
                $ref: "#/components/schemas/InputProblem"
              description: What may have been misread. Unless it is empty, the score is
                provisional.
            score:
              description: "As in the gradebook: the override's, or else the grade's if it is
                final."
              type:
                - number
                - "null"
            maxScore:
              description: What `score` is out of. An override keeps the total that it was
                given under.
              type:
                - number
                - "null"
            errors:
              type: array
              items:
                $ref: "#/components/schemas/InputProblem"
              description: Why it is not gradable.
            program:
              anyOf:
                - type: object
                  properties:
                    language:
                      description: Null if its sources do not tell.
                      type:
                        - string
                        - "null"
                    build:
                      description: The command that built it, if it needed one.
                      type:
                        - string
                        - "null"
                    command:
                      type: string
                      description: What was run for each case.
                  required:
                    - language
                    - build
                    - command
                - type: "null"
            reading:
              anyOf:
                - type: object
                  properties:
                    victimTie:
                      type: string
                      enum:
                        - lowest-page
                        - highest-page
                        - oldest
                      description: Which of equally good victims goes.
                    reloadedPage:
                      type: string
                      enum:
                        - clean
                        - keeps-modified
                      description: Whether a write-back clears the victim's modified bit.
                    invalidReferenceIsFault:
                      type: boolean
                      description: Whether a bad page number counts as a page fault.
                    framesColumn:
                      type: string
                      enum:
                        - allotted
                        - used
                      description: What "allocated page frames" counts.
                    abnormalLength:
                      type: string
                      enum:
                        - whole-file
                        - executed
                        - executed-plus-one
                      description: What an abnormal job's length counts.
                    sizeUnit:
                      type: string
                      enum:
                        - bytes
                        - pages
                      description: What a job's size counts.
                    ownTieBreak:
                      type: boolean
                      description: Whether some ties were broken another legal way, and judged by
                        that.
                  required:
                    - victimTie
                    - reloadedPage
                    - invalidReferenceIsFault
                    - framesColumn
                    - abnormalLength
                    - sizeUnit
                    - ownTieBreak
                - type: "null"
            topics:
              type: array
              items:
                type: object
                properties:
                  id:
                    type: string
                    enum:
                      - paging
                      - replacement
                      - errors
                      - memory
                      - loader
                      - scheduler
                      - whole
                  score:
                    type: number
                  maxScore:
                    type: number
                required:
                  - id
                  - score
                  - maxScore
            cases:
              type: array
              items:
                $ref: "#/components/schemas/CaseResult"
            diagnoses:
              type: array
              items:
                $ref: "#/components/schemas/Diagnosis"
            toolchains:
              description: "For a program: the compilers and interpreters of the machine that
                graded it."
              type: array
              items:
                type: object
                properties:
                  language:
                    type: string
                  version:
                    type: string
                    description: The tool and its number, such as gcc 12.2.0.
                required:
                  - language
                  - version
            assignmentId:
              type: string
            student:
              type: string
            studentId:
              description: The course site's id for the student.
              type:
                - string
                - "null"
            late:
              type: boolean
            status:
              type: string
              enum:
                - queued
                - running
                - succeeded
                - failed
            computedScore:
              description: The grade's own score, even if it is provisional.
              type:
                - number
                - "null"
            computedMaxScore:
              description: What `computedScore` is out of.
              type:
                - number
                - "null"
            needsReview:
              type: boolean
              description: Grading has ended, and there is no score.
            mistakes:
              type: array
              items:
                type: string
              description: The ids of the grade's diagnoses.
            failedCases:
              type: array
              items:
                type: string
              description: The ids of the small cases that a program failed.
            outdated:
              type: boolean
              description: The assignment has changed since this was graded.
            override:
              anyOf:
                - type: object
                  properties:
                    score:
                      type:
                        - number
                        - "null"
                    comment:
                      type: string
                  required:
                    - score
                    - comment
                - type: "null"
              description: What staff decided. It outlives a regrade and newer files.
            overrideIsOlder:
              type: boolean
              description: Newer files have come since the override was made.
            error:
              description: Why grading failed. The cause is not in the work, so a regrade may
                succeed.
              type:
                - string
                - "null"
            submittedAt:
              type: string
              format: date-time
            finishedAt:
              anyOf:
                - type: string
                  format: date-time
                - type: "null"
            links:
              type: object
              properties:
                self:
                  type: string
                files:
                  type: string
                source:
                  type: string
                outputs:
                  type: string
                regrade:
                  type: string
                neighbours:
                  type: string
              required:
                - self
                - files
                - source
                - outputs
                - regrade
                - neighbours
            notes:
              type: array
              items:
                type: string
              description: Which files were chosen or skipped, and which are missing.
            givenLayout:
              anyOf:
                - type: object
                  properties:
                    memStat:
                      anyOf:
                        - type: string
                          minLength: 1
                          maxLength: 1000
                        - minItems: 1
                          maxItems: 40
                          type: array
                          items:
                            type: string
                            minLength: 1
                            maxLength: 1000
                    utilization:
                      anyOf:
                        - type: string
                          minLength: 1
                          maxLength: 1000
                        - minItems: 1
                          maxItems: 40
                          type: array
                          items:
                            type: string
                            minLength: 1
                            maxLength: 1000
                    trace:
                      anyOf:
                        - type: string
                          minLength: 1
                          maxLength: 1000
                        - minItems: 1
                          maxItems: 40
                          type: array
                          items:
                            type: string
                            minLength: 1
                            maxLength: 1000
                - type: "null"
              description: The `layout` that staff set.
            command:
              description: The command that staff set.
              type:
                - string
                - "null"
            files:
              type: array
              items:
                type: object
                properties:
                  name:
                    type: string
                  size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - name
                  - size
              description: As they were handed in.
            outputs:
              type: array
              items:
                type: object
                properties:
                  name:
                    type: string
                  size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - name
                  - size
              description: What was graded, with the outputs of hidden cases.
          required:
            - id
            - gradable
            - review
            - score
            - maxScore
            - errors
            - program
            - reading
            - topics
            - cases
            - diagnoses
            - assignmentId
            - student
            - studentId
            - late
            - status
            - computedScore
            - computedMaxScore
            - needsReview
            - mistakes
            - failedCases
            - outdated
            - override
            - overrideIsOlder
            - error
            - submittedAt
            - finishedAt
            - links
            - notes
            - givenLayout
            - command
            - files
            - outputs
          description: With a program's grade.
        - type: object
          properties:
            id:
              type: string
            assignmentId:
              type: string
            student:
              type: string
            studentId:
              description: The course site's id for the student.
              type:
                - string
                - "null"
            late:
              type: boolean
            status:
              type: string
              enum:
                - queued
                - running
                - succeeded
                - failed
            score:
              description: "As in the gradebook: the override's, or else the grade's if it is
                final."
              type:
                - number
                - "null"
            maxScore:
              description: What `score` is out of. An override keeps the total that it was
                given under.
              type:
                - number
                - "null"
            computedScore:
              description: The grade's own score, even if it is provisional.
              type:
                - number
                - "null"
            computedMaxScore:
              description: What `computedScore` is out of.
              type:
                - number
                - "null"
            gradable:
              description: Null until grading has ended.
              type:
                - boolean
                - "null"
            needsReview:
              type: boolean
              description: Grading has ended, and there is no score.
            mistakes:
              type: array
              items:
                type: string
              description: The ids of the grade's diagnoses.
            failedCases:
              type: array
              items:
                type: string
              description: The ids of the small cases that a program failed.
            outdated:
              type: boolean
              description: The assignment has changed since this was graded.
            override:
              anyOf:
                - type: object
                  properties:
                    score:
                      type:
                        - number
                        - "null"
                    comment:
                      type: string
                  required:
                    - score
                    - comment
                - type: "null"
              description: What staff decided. It outlives a regrade and newer files.
            overrideIsOlder:
              type: boolean
              description: Newer files have come since the override was made.
            error:
              description: Why grading failed. The cause is not in the work, so a regrade may
                succeed.
              type:
                - string
                - "null"
            submittedAt:
              type: string
              format: date-time
            finishedAt:
              anyOf:
                - type: string
                  format: date-time
                - type: "null"
            links:
              type: object
              properties:
                self:
                  type: string
                files:
                  type: string
                source:
                  type: string
                outputs:
                  type: string
                regrade:
                  type: string
                neighbours:
                  type: string
              required:
                - self
                - files
                - source
                - outputs
                - regrade
                - neighbours
            notes:
              type: array
              items:
                type: string
              description: Which files were chosen or skipped, and which are missing.
            givenLayout:
              anyOf:
                - type: object
                  properties:
                    memStat:
                      anyOf:
                        - type: string
                          minLength: 1
                          maxLength: 1000
                        - minItems: 1
                          maxItems: 40
                          type: array
                          items:
                            type: string
                            minLength: 1
                            maxLength: 1000
                    utilization:
                      anyOf:
                        - type: string
                          minLength: 1
                          maxLength: 1000
                        - minItems: 1
                          maxItems: 40
                          type: array
                          items:
                            type: string
                            minLength: 1
                            maxLength: 1000
                    trace:
                      anyOf:
                        - type: string
                          minLength: 1
                          maxLength: 1000
                        - minItems: 1
                          maxItems: 40
                          type: array
                          items:
                            type: string
                            minLength: 1
                            maxLength: 1000
                - type: "null"
              description: The `layout` that staff set.
            command:
              description: The command that staff set.
              type:
                - string
                - "null"
            files:
              type: array
              items:
                type: object
                properties:
                  name:
                    type: string
                  size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - name
                  - size
              description: As they were handed in.
            outputs:
              type: array
              items:
                type: object
                properties:
                  name:
                    type: string
                  size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - name
                  - size
              description: What was graded, with the outputs of hidden cases.
          required:
            - id
            - assignmentId
            - student
            - studentId
            - late
            - status
            - score
            - maxScore
            - computedScore
            - computedMaxScore
            - gradable
            - needsReview
            - mistakes
            - failedCases
            - outdated
            - override
            - overrideIsOlder
            - error
            - submittedAt
            - finishedAt
            - links
            - notes
            - givenLayout
            - command
            - files
            - outputs
          description: Until it has succeeded.
    SubmissionRow:
      type: object
      properties:
        id:
          type: string
        assignmentId:
          type: string
        student:
          type: string
        studentId:
          description: The course site's id for the student.
          type:
            - string
            - "null"
        late:
          type: boolean
        status:
          type: string
          enum:
            - queued
            - running
            - succeeded
            - failed
        score:
          description: "As in the gradebook: the override's, or else the grade's if it is
            final."
          type:
            - number
            - "null"
        maxScore:
          description: What `score` is out of. An override keeps the total that it was
            given under.
          type:
            - number
            - "null"
        computedScore:
          description: The grade's own score, even if it is provisional.
          type:
            - number
            - "null"
        computedMaxScore:
          description: What `computedScore` is out of.
          type:
            - number
            - "null"
        gradable:
          description: Null until grading has ended.
          type:
            - boolean
            - "null"
        needsReview:
          type: boolean
          description: Grading has ended, and there is no score.
        mistakes:
          type: array
          items:
            type: string
          description: The ids of the grade's diagnoses.
        failedCases:
          type: array
          items:
            type: string
          description: The ids of the small cases that a program failed.
        outdated:
          type: boolean
          description: The assignment has changed since this was graded.
        override:
          anyOf:
            - type: object
              properties:
                score:
                  type:
                    - number
                    - "null"
                comment:
                  type: string
              required:
                - score
                - comment
            - type: "null"
          description: What staff decided. It outlives a regrade and newer files.
        overrideIsOlder:
          type: boolean
          description: Newer files have come since the override was made.
        error:
          description: Why grading failed. The cause is not in the work, so a regrade may
            succeed.
          type:
            - string
            - "null"
        submittedAt:
          type: string
          format: date-time
        finishedAt:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
        links:
          type: object
          properties:
            self:
              type: string
            files:
              type: string
            source:
              type: string
            outputs:
              type: string
            regrade:
              type: string
            neighbours:
              type: string
          required:
            - self
            - files
            - source
            - outputs
            - regrade
            - neighbours
      required:
        - id
        - assignmentId
        - student
        - studentId
        - late
        - status
        - score
        - maxScore
        - computedScore
        - computedMaxScore
        - gradable
        - needsReview
        - mistakes
        - failedCases
        - outdated
        - override
        - overrideIsOlder
        - error
        - submittedAt
        - finishedAt
        - links
    Summary:
      type: object
      properties:
        clock:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        idleTime:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        cpuTime:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        cpuUtilization:
          type: number
          description: cpuTime / clock
        jobs:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        normalJobs:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        abnormalJobs:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        rejectedJobs:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        referencesExecuted:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        pageFaults:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        cleanReplacements:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        dirtyReplacements:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        traceRows:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        meanTurnaroundTime:
          type: number
          description: From admission to termination, over delivered jobs.
        meanWaitingTime:
          type: number
          description: Turnaround less CPU, I/O and page fault time, over delivered jobs.
      required:
        - clock
        - idleTime
        - cpuTime
        - cpuUtilization
        - jobs
        - normalJobs
        - abnormalJobs
        - rejectedJobs
        - referencesExecuted
        - pageFaults
        - cleanReplacements
        - dirtyReplacements
        - traceRows
        - meanTurnaroundTime
        - meanWaitingTime
    Timeline:
      type: object
      properties:
        from:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        to:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        bucketTime:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: The length of each bucket. The last may be shorter.
        lanes:
          type: array
          items:
            type: object
            properties:
              jobId:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              running:
                type: array
                items:
                  type: array
                  items:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                description: For each subqueue, the time spent running in each bucket.
              blocked:
                type: array
                items:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                description: The time until its I/O or its page was done, in each bucket.
              ready:
                type: array
                items:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                description: The rest of its time in memory, in each bucket.
              inSubqueue:
                type: array
                items:
                  type: array
                  items:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                description: For each subqueue, the time that the job belonged to it in each
                  bucket.
            required:
              - jobId
              - running
              - blocked
              - ready
              - inSubqueue
          description: Up to 64 of the jobs in memory during the window, in order of
            admission.
        jobsOmitted:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        occupiedFrames:
          type: array
          items:
            type: integer
            minimum: -9007199254740991
            maximum: 9007199254740991
          description: At the end of each bucket.
        reservedFrames:
          type: array
          items:
            type: integer
            minimum: -9007199254740991
            maximum: 9007199254740991
      required:
        - from
        - to
        - bucketTime
        - lanes
        - jobsOmitted
        - occupiedFrames
        - reservedFrames
    TraceRow:
      type: object
      properties:
        seq:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          description: From 1.
        time:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        jobId:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        reference:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          description: The position in the job's reference string, from 1.
        page:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        frame:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        victimPage:
          anyOf:
            - type: integer
              minimum: 0
              maximum: 9007199254740991
            - type: "null"
          description: Null when a free frame was filled.
        victimReferenced:
          type:
            - boolean
            - "null"
        victimModified:
          type:
            - boolean
            - "null"
      required:
        - seq
        - time
        - jobId
        - reference
        - page
        - frame
        - victimPage
        - victimReferenced
        - victimModified
    Workers:
      type: object
      properties:
        problem:
          description: Why nothing is being graded, or why some submissions are not.
          type:
            - string
            - "null"
        workers:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              slots:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              busy:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
                description: The checks that it is running.
              toolchains:
                type: array
                items:
                  type: object
                  properties:
                    language:
                      type: string
                    version:
                      type: string
                  required:
                    - language
                    - version
              problem:
                description: Why it is given no work.
                type:
                  - string
                  - "null"
            required:
              - name
              - slots
              - busy
              - toolchains
              - problem
          description: Without Redis, the only one is the service itself.
        queues:
          type: object
          properties:
            grading:
              type: object
              properties:
                length:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                  description: How many are waiting.
                oldestWaitSeconds:
                  type: number
                  description: 0 if none is.
              required:
                - length
                - oldestWaitSeconds
            practice:
              type: object
              properties:
                length:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                  description: How many are waiting.
                oldestWaitSeconds:
                  type: number
                  description: 0 if none is.
              required:
                - length
                - oldestWaitSeconds
          required:
            - grading
            - practice
      required:
        - problem
        - workers
        - queues
paths:
  /openapi.yaml:
    get:
      operationId: getOpenApi
      summary: This document
      tags:
        - service
      security: []
      responses:
        "200":
          description: OpenAPI 3.1.
          content:
            application/yaml:
              schema:
                type: string
  /healthz:
    get:
      operationId: getHealth
      summary: Liveness
      tags:
        - service
      security: []
      responses:
        "200":
          description: The process answers.
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ok
                required:
                  - status
  /readyz:
    get:
      operationId: getReadiness
      summary: Readiness
      tags:
        - service
      security: []
      responses:
        "200":
          description: The database answers and has room, and the workers are up.
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ok
                required:
                  - status
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/exercise:
    get:
      operationId: getExercise
      summary: Work a short reference string step by step, or draw one from a seed
      tags:
        - paging
      parameters:
        - schema:
            type: string
            maxLength: 2000
          in: query
          name: string
          required: false
          description: Up to 64 references, in any form. Give this or seed.
        - schema:
            type: string
            maxLength: 200
          in: query
          name: seed
          required: false
          description: Any text. It draws a string on which the policies differ.
        - schema:
            type: integer
            minimum: 1
            maximum: 64
          in: query
          name: length
          required: false
          description: "With seed: the references to draw. By default, about five a frame."
        - schema:
            type: integer
            minimum: 1
            maximum: 10
          in: query
          name: frames
          required: false
          description: By default, 3.
        - schema:
            type: string
          in: query
          name: policy
          required: false
          description: A list. By default, `fifo,lru,clock,opt`.
        - schema:
            type: string
          in: query
          name: pageSize
          required: false
          description: For addresses; by default 4096. With it, plain numbers are decimal
            addresses.
        - schema:
            type: string
          in: query
          name: form
          required: false
          description: One of pages, letters, codes, hex, lackey, decimal. By default, it
            is detected from the start of the input.
      security: []
      responses:
        "200":
          description: The problem and its whole answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Exercise"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/practice:
    get:
      operationId: getPractice
      summary: The assignment as students see it
      tags:
        - practice
      security:
        - practiceKey: []
      responses:
        "200":
          description: Its project text and its visible cases.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Practice"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/practice/handout:
    get:
      operationId: getHandout
      summary: The project text
      tags:
        - practice
      parameters:
        - schema:
            default: markdown
            type: string
            enum:
              - markdown
              - html
          in: query
          name: format
          required: false
      security:
        - practiceKey: []
      responses:
        "200":
          description: Markdown, or a page to print.
          content:
            text/plain:
              schema:
                type: string
            text/html:
              schema:
                type: string
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/practice/kit:
    get:
      operationId: getKit
      summary: The project text, the visible cases with their sample output, and
        starter code
      tags:
        - practice
      security:
        - practiceKey: []
      responses:
        "200":
          description: The students' kit.
          content:
            application/zip:
              schema:
                type: string
                format: binary
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/practice/cases:
    get:
      operationId: getVisibleCases
      summary: The input of each visible case
      tags:
        - practice
      security:
        - practiceKey: []
      responses:
        "200":
          description: A folder for each case.
          content:
            application/zip:
              schema:
                type: string
                format: binary
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/practice/check:
    post:
      operationId: checkOwnWork
      summary: Check your work against the visible cases
      tags:
        - practice
      description: It records no grade.
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                files:
                  type: array
                  items:
                    type: string
                    format: binary
                  description: Files or archives, under any field name.
              required:
                - files
          application/octet-stream:
            schema:
              type: string
              format: binary
              description: A zip, tar or tar.gz.
      parameters:
        - schema:
            default: text
            type: string
            enum:
              - text
              - json
          in: query
          name: format
          required: false
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`respond-async` gives 202 at once, in place of waiting for the
            feedback."
      security:
        - practiceKey: []
      responses:
        "200":
          description: The feedback.
          content:
            text/plain:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/PracticeCheck"
        "202":
          description: The check is queued. Location is its address.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PracticeProgress"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The state of the run, the submission or the server does not allow
            this.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The input is past a limit on its size.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/practice/checks/{id}:
    get:
      operationId: getOwnCheck
      summary: How far a check has come, and then its feedback
      tags:
        - practice
      description: Whoever has this address may read it. It lasts an hour after the
        check ends, or until the server restarts.
      parameters:
        - schema:
            default: json
            type: string
            enum:
              - text
              - json
          in: query
          name: format
          required: false
        - schema:
            type: number
            minimum: 0
            maximum: 60
          in: query
          name: wait
          required: false
          description: Seconds to wait for the work to end.
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` does the same as the query parameter."
      security: []
      responses:
        "200":
          description: The check.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PracticeProgress"
            text/plain:
              schema:
                type: string
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /metrics:
    get:
      operationId: getMetrics
      summary: Metrics for Prometheus
      tags:
        - service
      responses:
        "200":
          description: The text exposition format.
          content:
            text/plain:
              schema:
                type: string
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs:
    post:
      operationId: submitRun
      summary: Submit a bundle
      tags:
        - runs
      description: The bundle is validated and committed to disk before the answer. An
        archive is recognised by its bytes.
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                files:
                  type: array
                  items:
                    type: string
                    format: binary
                  description: The files, or a zip, tar or tar.gz of them, under any field name.
                config:
                  type: string
                  description: Settings as JSON or YAML, such as `{"policy":"lru"}`.
                label:
                  type: string
                  maxLength: 200
                  description: Your own name for it, such as a student id.
              required:
                - files
          application/json:
            schema:
              $ref: "#/components/schemas/JsonBundleInput"
          application/octet-stream:
            schema:
              type: string
              format: binary
              description: A zip, tar or tar.gz.
      parameters:
        - schema:
            type: number
            minimum: 0
            maximum: 60
          in: query
          name: wait
          required: false
          description: Seconds to wait for the work to end.
        - schema:
            type: string
            maxLength: 200
          in: query
          name: label
          required: false
          description: Your own name for it, such as a student id.
        - schema:
            type: string
          in: query
          name: config
          required: false
          description: Settings as JSON or YAML, such as `{"policy":"lru"}`.
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` does the same as the query parameter."
        - schema:
            type: string
            minLength: 1
            maxLength: 255
          in: header
          name: idempotency-key
          required: false
          description: A retry with the same key and content gets the same run.
      responses:
        "201":
          description: The run, which ended within the wait.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Run"
        "202":
          description: The run, stored and queued. Location is where to poll it.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Run"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The input is past a limit on its size.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The server's disk is full.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: listRuns
      summary: List runs, newest first
      tags:
        - runs
      parameters:
        - schema:
            type: string
            enum:
              - queued
              - running
              - succeeded
              - failed
              - cancelled
          in: query
          name: status
          required: false
        - schema:
            type: string
          in: query
          name: label
          required: false
        - schema:
            type: integer
            minimum: 1
            maximum: 10000
          in: query
          name: limit
          required: false
          description: The most items in this page.
        - schema:
            type: string
            pattern: ^\d{1,15}$
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
      responses:
        "200":
          description: A page of runs.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Run"
                  next:
                    description: The cursor of the next page, if there is one.
                    type:
                      - string
                      - "null"
                required:
                  - items
                  - next
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}:
    get:
      operationId: getRun
      summary: Get a run, or wait for it to end
      tags:
        - runs
      parameters:
        - schema:
            type: number
            minimum: 0
            maximum: 60
          in: query
          name: wait
          required: false
          description: Seconds to wait for the work to end.
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` does the same as the query parameter."
      responses:
        "200":
          description: The run. Retry-After is set until it ends.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Run"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteRun
      summary: Remove a run with its input, rows and grades
      tags:
        - runs
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "204":
          description: It is gone.
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The server's disk is full.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/cancel:
    post:
      operationId: cancelRun
      summary: Stop a queued or running run
      tags:
        - runs
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: The cancelled run.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Run"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The state of the run, the submission or the server does not allow
            this.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The server's disk is full.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/settings:
    get:
      operationId: listSettings
      summary: The machine's settings and their defaults
      tags:
        - runs
      responses:
        "200":
          description: All of them, in one page.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Setting"
                  next:
                    description: The cursor of the next page, if there is one.
                    type:
                      - string
                      - "null"
                required:
                  - items
                  - next
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/workers:
    get:
      operationId: getWorkers
      summary: The workers, and what waits for them
      tags:
        - service
      responses:
        "200":
          description: As they are now.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Workers"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/mem_stat:
    get:
      operationId: getMemStat
      summary: "The mem_stat file: each job's statistics"
      tags:
        - results
      parameters:
        - schema:
            default: columns
            type: string
            enum:
              - columns
              - standard
          in: query
          name: format
          required: false
          description: Aligned columns, or the standard format.
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: The text, streamed.
          content:
            text/plain:
              schema:
                type: string
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The state of the run, the submission or the server does not allow
            this.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/trace:
    get:
      operationId: getTrace
      summary: "The trace file: each page loaded"
      tags:
        - results
      parameters:
        - schema:
            default: columns
            type: string
            enum:
              - columns
              - standard
          in: query
          name: format
          required: false
          description: Aligned columns, or the standard format.
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: The text, streamed.
          content:
            text/plain:
              schema:
                type: string
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The state of the run, the submission or the server does not allow
            this.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/input:
    get:
      operationId: getInput
      summary: The bundle as a zip, whatever the status
      tags:
        - results
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: The files as they were sent.
          content:
            application/zip:
              schema:
                type: string
                format: binary
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/jobs:
    get:
      operationId: listJobs
      summary: Each job's statistics, in order of reporting
      tags:
        - results
      parameters:
        - schema:
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: jobId
          required: false
          description: Only this job's rows.
        - schema:
            default: json
            type: string
            enum:
              - json
              - csv
          in: query
          name: format
          required: false
          description: CSV streams all rows, whatever the limit and cursor.
        - schema:
            type: integer
            minimum: 1
            maximum: 10000
          in: query
          name: limit
          required: false
          description: The most items in this page.
        - schema:
            type: string
            pattern: ^\d{1,15}$
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: The rows.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Job"
                  next:
                    description: The cursor of the next page, if there is one.
                    type:
                      - string
                      - "null"
                required:
                  - items
                  - next
            text/csv:
              schema:
                type: string
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The state of the run, the submission or the server does not allow
            this.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/trace-rows:
    get:
      operationId: listTraceRows
      summary: A row for each page loaded
      tags:
        - results
      parameters:
        - schema:
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: jobId
          required: false
          description: Only this job's rows.
        - schema:
            default: json
            type: string
            enum:
              - json
              - csv
          in: query
          name: format
          required: false
          description: CSV streams all rows, whatever the limit and cursor.
        - schema:
            type: integer
            minimum: 1
            maximum: 10000
          in: query
          name: limit
          required: false
          description: The most items in this page.
        - schema:
            type: string
            pattern: ^\d{1,15}$
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: The rows.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/TraceRow"
                  next:
                    description: The cursor of the next page, if there is one.
                    type:
                      - string
                      - "null"
                required:
                  - items
                  - next
            text/csv:
              schema:
                type: string
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The state of the run, the submission or the server does not allow
            this.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/snapshots:
    get:
      operationId: listSnapshots
      summary: The memory utilization snapshots
      tags:
        - results
      parameters:
        - schema:
            default: json
            type: string
            enum:
              - json
              - csv
          in: query
          name: format
          required: false
          description: CSV streams all rows, whatever the limit and cursor.
        - schema:
            type: integer
            minimum: 1
            maximum: 10000
          in: query
          name: limit
          required: false
          description: The most items in this page.
        - schema:
            type: string
            pattern: ^\d{1,15}$
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: The rows.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Snapshot"
                  next:
                    description: The cursor of the next page, if there is one.
                    type:
                      - string
                      - "null"
                required:
                  - items
                  - next
            text/csv:
              schema:
                type: string
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The state of the run, the submission or the server does not allow
            this.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/comparison:
    get:
      operationId: getComparison
      summary: Every policy side by side, and one job's faults against its allotment
      tags:
        - analysis
      parameters:
        - schema:
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: jobId
          required: false
          description: The job for the curve; by default the first.
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: All other settings are the run's own.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Comparison"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The state of the run, the submission or the server does not allow
            this.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/replay:
    get:
      operationId: getReplay
      summary: Memory and the page table at each fault
      tags:
        - analysis
      description: The cursor N starts at the trace row whose seq is N + 1, so a
        client can jump to any fault. With jobId, it starts at that job's row N
        + 1.
      parameters:
        - schema:
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: jobId
          required: false
          description: Only this job's faults.
        - schema:
            type: integer
            minimum: 1
            maximum: 9007199254740991
          in: query
          name: reference
          required: false
          description: "With jobId: only faults from this position in the job's string on."
        - schema:
            type: integer
            minimum: 1
            maximum: 200
          in: query
          name: limit
          required: false
          description: The most items in this page.
        - schema:
            type: string
            pattern: ^\d{1,15}$
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: A page of steps.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/ReplayStep"
                  next:
                    description: The cursor of the next page, if there is one.
                    type:
                      - string
                      - "null"
                required:
                  - items
                  - next
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The state of the run, the submission or the server does not allow
            this.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/timeline:
    get:
      operationId: getTimeline
      summary: Scheduling and memory use over a window of time
      tags:
        - analysis
      parameters:
        - schema:
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: from
          required: false
        - schema:
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: to
          required: false
          description: By default, the end of the run.
        - schema:
            type: integer
            minimum: 1
            maximum: 2000
          in: query
          name: buckets
          required: false
          description: The most buckets to cut the window into.
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: The window.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Timeline"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The state of the run, the submission or the server does not allow
            this.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/grades:
    post:
      operationId: gradeOutput
      summary: Grade a student's output
      tags:
        - grading
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                mem_stat:
                  description: In any layout. A missing file earns nothing.
                  type: string
                  format: binary
                trace:
                  type: string
                  format: binary
                files:
                  description: "Instead of those two: a student's files or archive, to find them
                    in."
                  type: array
                  items:
                    type: string
                    format: binary
                rubric:
                  description: JSON or YAML, as a field or a file.
                  type: string
                label:
                  type: string
                  maxLength: 200
                  description: Your own name for it, such as a student id.
      parameters:
        - schema:
            default: json
            type: string
            enum:
              - text
              - json
              - gradescope
              - autolab
              - prairielearn
              - junit
          in: query
          name: format
          required: false
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "201":
          description: The grade. One that is not gradable is a grade too.
          content:
            application/json:
              schema:
                anyOf:
                  - $ref: "#/components/schemas/Grade"
                  - type: object
                    properties:
                      score:
                        type: number
                      tests:
                        type: array
                        items: {}
                    required:
                      - score
                      - tests
                    additionalProperties: {}
                    description: A platform's results.
            text/plain:
              schema:
                type: string
            application/xml:
              schema:
                type: string
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The state of the run, the submission or the server does not allow
            this.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The input is past a limit on its size.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The server's disk is full.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: listGrades
      summary: List a run's grades, newest first
      tags:
        - grading
      parameters:
        - schema:
            type: string
          in: query
          name: label
          required: false
        - schema:
            type: integer
            minimum: 1
            maximum: 10000
          in: query
          name: limit
          required: false
          description: The most items in this page.
        - schema:
            type: string
            pattern: ^\d{1,15}$
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: A page of at most 200 grades.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Grade"
                  next:
                    description: The cursor of the next page, if there is one.
                    type:
                      - string
                      - "null"
                required:
                  - items
                  - next
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/grades/{id}:
    get:
      operationId: getGrade
      summary: Get a grade in any format
      tags:
        - grading
      parameters:
        - schema:
            default: json
            type: string
            enum:
              - text
              - json
              - gradescope
              - autolab
              - prairielearn
              - junit
          in: query
          name: format
          required: false
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: The grade. One that is not gradable is a grade too.
          content:
            application/json:
              schema:
                anyOf:
                  - $ref: "#/components/schemas/Grade"
                  - type: object
                    properties:
                      score:
                        type: number
                      tests:
                        type: array
                        items: {}
                    required:
                      - score
                      - tests
                    additionalProperties: {}
                    description: A platform's results.
            text/plain:
              schema:
                type: string
            application/xml:
              schema:
                type: string
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/generate:
    get:
      operationId: generateBundle
      summary: Make a bundle from a seed
      tags:
        - grading
      parameters:
        - schema:
            type: string
            minLength: 1
            maxLength: 1000
          in: query
          name: seed
          required: true
          description: any text, such as a student id
        - schema:
            type: integer
            minimum: 1
            maximum: 200000
          in: query
          name: jobs
          required: false
          description: jobs, each with its own reference file
        - schema:
            type: integer
            minimum: 1
            maximum: 1073741824
          in: query
          name: minSize
          required: false
          description: the smallest job, in bytes
        - schema:
            type: integer
            minimum: 1
            maximum: 1073741824
          in: query
          name: maxSize
          required: false
          description: the largest job, in bytes
        - schema:
            type: integer
            minimum: 1
            maximum: 1073741824
          in: query
          name: pageSize
          required: false
          description: the page size of the machine that will run it
        - schema:
            type: integer
            minimum: 1
            maximum: 100000000
          in: query
          name: minLength
          required: false
          description: the shortest reference string
        - schema:
            type: integer
            minimum: 1
            maximum: 100000000
          in: query
          name: maxLength
          required: false
          description: the longest reference string
        - schema:
            type: number
            minimum: 0
            maximum: 1
          in: query
          name: reads
          required: false
          description: the share of references that are r
        - schema:
            type: number
            minimum: 0
            maximum: 1
          in: query
          name: writes
          required: false
          description: the share of references that are w
        - schema:
            type: integer
            minimum: 1
            maximum: 1000000
          in: query
          name: dwell
          required: false
          description: the mean number of references in a row to one page
        - schema:
            type: number
            minimum: 0
            maximum: 1
          in: query
          name: locality
          required: false
          description: the chance that the next page is one of the last four, not just any
        - schema:
            type: integer
            minimum: 0
            maximum: 200000
          in: query
          name: zeroLines
          required: false
          description: '"0 0" lines in arrivals'
        - schema:
            type: integer
            minimum: 0
            maximum: 200000
          in: query
          name: errors
          required: false
          description: jobs with a planted error (at most all of them)
      responses:
        "200":
          description: The bundle, ready to submit.
          content:
            application/zip:
              schema:
                type: string
                format: binary
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/assignments:
    post:
      operationId: createAssignment
      summary: Make or upload an assignment
      tags:
        - assignments
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                seed:
                  anyOf:
                    - type: string
                      minLength: 1
                      maxLength: 200
                    - type: integer
                      minimum: -9007199254740991
                      maximum: 9007199254740991
                  description: Any text. It gives the hidden cases too, so keep it from students.
                handIn:
                  type: string
                  enum:
                    - program
                    - output
                  description: What students hand in.
                title:
                  type: string
                  minLength: 1
                  maxLength: 200
                config:
                  $ref: "#/components/schemas/ConfigInput"
                topics:
                  description: Points by topic. A topic that is left out is worth nothing.
                  type: object
                  properties:
                    paging:
                      type: number
                      minimum: 0
                      maximum: 10000
                    replacement:
                      type: number
                      minimum: 0
                      maximum: 10000
                    errors:
                      type: number
                      minimum: 0
                      maximum: 10000
                    memory:
                      type: number
                      minimum: 0
                      maximum: 10000
                    loader:
                      type: number
                      minimum: 0
                      maximum: 10000
                    scheduler:
                      type: number
                      minimum: 0
                      maximum: 10000
                    whole:
                      type: number
                      minimum: 0
                      maximum: 10000
              required:
                - seed
              description: A new assignment with the usual cases.
          application/octet-stream:
            schema:
              type: string
              format: binary
              description: An assignment's folder, or a bundle, as a zip, tar or tar.gz.
          multipart/form-data:
            schema:
              type: object
              properties:
                seed:
                  anyOf:
                    - type: string
                      minLength: 1
                      maxLength: 200
                    - type: integer
                      minimum: -9007199254740991
                      maximum: 9007199254740991
                  description: Any text. It gives the hidden cases too, so keep it from students.
                handIn:
                  type: string
                  enum:
                    - program
                    - output
                  description: What students hand in.
                title:
                  type: string
                  minLength: 1
                  maxLength: 200
                config:
                  description: Your own numbers, as JSON or YAML.
                  type: string
                topics:
                  description: Points by topic, as JSON or YAML.
                  type: string
                files:
                  description: The same, loose or packed. With `seed`, your own input for a new
                    one.
                  type: array
                  items:
                    type: string
                    format: binary
      responses:
        "201":
          description: The assignment, which is on disk.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Assignment"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The input is past a limit on its size.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The server's disk is full.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: listAssignments
      summary: List assignments, newest first
      tags:
        - assignments
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 10000
          in: query
          name: limit
          required: false
          description: The most items in this page.
        - schema:
            type: string
            pattern: ^\d{1,15}$
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
      responses:
        "200":
          description: A page of at most 200 assignments.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Assignment"
                  next:
                    description: The cursor of the next page, if there is one.
                    type:
                      - string
                      - "null"
                required:
                  - items
                  - next
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/assignments/{id}:
    get:
      operationId: getAssignment
      summary: Get an assignment, or wait until its class is graded
      tags:
        - assignments
      parameters:
        - schema:
            type: number
            minimum: 0
            maximum: 60
          in: query
          name: wait
          required: false
          description: Seconds to wait for the work to end.
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` does the same as the query parameter."
      responses:
        "200":
          description: Retry-After is set while a submission is pending.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Assignment"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    put:
      operationId: replaceAssignment
      summary: Replace an assignment's files
      tags:
        - assignments
      description: Its id, its practice key and its submissions stay. Their grades
        stand until a regrade.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                seed:
                  anyOf:
                    - type: string
                      minLength: 1
                      maxLength: 200
                    - type: integer
                      minimum: -9007199254740991
                      maximum: 9007199254740991
                  description: Any text. It gives the hidden cases too, so keep it from students.
                handIn:
                  type: string
                  enum:
                    - program
                    - output
                  description: What students hand in.
                title:
                  type: string
                  minLength: 1
                  maxLength: 200
                config:
                  $ref: "#/components/schemas/ConfigInput"
                topics:
                  description: Points by topic. A topic that is left out is worth nothing.
                  type: object
                  properties:
                    paging:
                      type: number
                      minimum: 0
                      maximum: 10000
                    replacement:
                      type: number
                      minimum: 0
                      maximum: 10000
                    errors:
                      type: number
                      minimum: 0
                      maximum: 10000
                    memory:
                      type: number
                      minimum: 0
                      maximum: 10000
                    loader:
                      type: number
                      minimum: 0
                      maximum: 10000
                    scheduler:
                      type: number
                      minimum: 0
                      maximum: 10000
                    whole:
                      type: number
                      minimum: 0
                      maximum: 10000
              required:
                - seed
              description: A new assignment with the usual cases.
          application/octet-stream:
            schema:
              type: string
              format: binary
              description: An assignment's folder, or a bundle, as a zip, tar or tar.gz.
          multipart/form-data:
            schema:
              type: object
              properties:
                seed:
                  anyOf:
                    - type: string
                      minLength: 1
                      maxLength: 200
                    - type: integer
                      minimum: -9007199254740991
                      maximum: 9007199254740991
                  description: Any text. It gives the hidden cases too, so keep it from students.
                handIn:
                  type: string
                  enum:
                    - program
                    - output
                  description: What students hand in.
                title:
                  type: string
                  minLength: 1
                  maxLength: 200
                config:
                  description: Your own numbers, as JSON or YAML.
                  type: string
                topics:
                  description: Points by topic, as JSON or YAML.
                  type: string
                files:
                  description: The same, loose or packed. With `seed`, your own input for a new
                    one.
                  type: array
                  items:
                    type: string
                    format: binary
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: The assignment.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Assignment"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The input is past a limit on its size.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The server's disk is full.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteAssignment
      summary: Remove an assignment with all its submissions
      tags:
        - assignments
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "204":
          description: It is gone.
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The server's disk is full.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/assignments/{id}/files:
    get:
      operationId: getAssignmentFiles
      summary: The assignment's folder as a zip, hidden cases included
      tags:
        - assignments
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: Ready to edit and to PUT.
          content:
            application/zip:
              schema:
                type: string
                format: binary
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/assignments/{id}/practice-key:
    post:
      operationId: renewPracticeKey
      summary: Make a new practice key, and end the old one
      tags:
        - assignments
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: The assignment, with its new key.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Assignment"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The server's disk is full.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/assignments/preview:
    post:
      operationId: previewAssignment
      summary: The project text and the points that a new assignment would have
      tags:
        - assignments
      description: It stores nothing.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                seed:
                  anyOf:
                    - type: string
                      minLength: 1
                      maxLength: 200
                    - type: integer
                      minimum: -9007199254740991
                      maximum: 9007199254740991
                  description: Any text. It gives the hidden cases too, so keep it from students.
                handIn:
                  type: string
                  enum:
                    - program
                    - output
                  description: What students hand in.
                title:
                  type: string
                  minLength: 1
                  maxLength: 200
                config:
                  $ref: "#/components/schemas/ConfigInput"
                topics:
                  description: Points by topic. A topic that is left out is worth nothing.
                  type: object
                  properties:
                    paging:
                      type: number
                      minimum: 0
                      maximum: 10000
                    replacement:
                      type: number
                      minimum: 0
                      maximum: 10000
                    errors:
                      type: number
                      minimum: 0
                      maximum: 10000
                    memory:
                      type: number
                      minimum: 0
                      maximum: 10000
                    loader:
                      type: number
                      minimum: 0
                      maximum: 10000
                    scheduler:
                      type: number
                      minimum: 0
                      maximum: 10000
                    whole:
                      type: number
                      minimum: 0
                      maximum: 10000
              required:
                - seed
      responses:
        "200":
          description: The text and the points.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AssignmentPreview"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The input is past a limit on its size.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/assignments/{id}/kit:
    get:
      operationId: getAssignmentKit
      summary: The students' kit
      tags:
        - assignments
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: It holds nothing hidden.
          content:
            application/zip:
              schema:
                type: string
                format: binary
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/assignments/{id}/submissions:
    post:
      operationId: handIn
      summary: Hand in one student's files, or a whole download
      tags:
        - assignments
      description: "All of it is committed to disk before the answer. A student has
        one submission: newer files replace their earlier ones, and the same
        files keep their grade."
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                student:
                  description: "Whose files these are: a name, or an earlier submission's name or
                    id."
                  type: string
                  minLength: 1
                  maxLength: 200
                studentId:
                  description: The course site's id for them.
                  type: string
                  minLength: 1
                  maxLength: 200
                late:
                  type: string
                  enum:
                    - "true"
                    - "false"
                files:
                  description: "With `student`: their files or archives, under any field name."
                  type: array
                  items:
                    type: string
                    format: binary
                class:
                  description: "Instead: a course site's download, as one archive or as its
                    files."
                  type: array
                  items:
                    type: string
                    format: binary
          application/octet-stream:
            schema:
              type: string
              format: binary
              description: One student's zip, tar or tar.gz, with `student` in the query.
      parameters:
        - schema:
            type: number
            minimum: 0
            maximum: 60
          in: query
          name: wait
          required: false
          description: Seconds to wait for the work to end.
        - schema:
            type: string
            minLength: 1
            maxLength: 200
          in: query
          name: student
          required: false
          description: "Whose files these are: a name, or an earlier submission's name or
            id."
        - schema:
            type: string
            minLength: 1
            maxLength: 200
          in: query
          name: studentId
          required: false
          description: The course site's id for them.
        - schema:
            type: string
            enum:
              - "true"
              - "false"
          in: query
          name: late
          required: false
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` does the same as the query parameter."
        - schema:
            type: string
            minLength: 1
            maxLength: 255
          in: header
          name: idempotency-key
          required: false
          description: A retry with the same key and content changes nothing.
      responses:
        "201":
          description: The submission or the class, graded within the wait.
          content:
            application/json:
              schema:
                anyOf:
                  - $ref: "#/components/schemas/ClassReceipt"
                  - $ref: "#/components/schemas/Submission"
        "202":
          description: The submission or the class, stored and queued. Location is where
            to poll it.
          content:
            application/json:
              schema:
                anyOf:
                  - $ref: "#/components/schemas/ClassReceipt"
                  - $ref: "#/components/schemas/Submission"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The input is past a limit on its size.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The server's disk is full.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: listSubmissions
      summary: List an assignment's submissions, in the order in which the students
        first came
      tags:
        - assignments
      parameters:
        - schema:
            type: string
            enum:
              - queued
              - running
              - succeeded
              - failed
          in: query
          name: status
          required: false
        - schema:
            type: string
          in: query
          name: student
          required: false
          description: A name or an id.
        - schema:
            type: number
            minimum: 0
            maximum: 60
          in: query
          name: wait
          required: false
          description: Seconds to wait for the work to end.
        - schema:
            type: integer
            minimum: 1
            maximum: 10000
          in: query
          name: limit
          required: false
          description: The most items in this page.
        - schema:
            type: string
            pattern: ^\d{1,15}$
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` does the same as the query parameter."
      responses:
        "200":
          description: A page of at most 1000 submissions.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/SubmissionRow"
                  next:
                    description: The cursor of the next page, if there is one.
                    type:
                      - string
                      - "null"
                required:
                  - items
                  - next
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/submissions/{id}:
    get:
      operationId: getSubmission
      summary: Get a submission with its grade, in any format
      tags:
        - assignments
      parameters:
        - schema:
            default: json
            type: string
            enum:
              - text
              - json
              - gradescope
              - autolab
              - prairielearn
              - junit
              - html
          in: query
          name: format
          required: false
        - schema:
            type: number
            minimum: 0
            maximum: 60
          in: query
          name: wait
          required: false
          description: Seconds to wait for the work to end.
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` does the same as the query parameter."
      responses:
        "200":
          description: Until grading has ended there is only `json`, and Retry-After is set.
          content:
            application/json:
              schema:
                anyOf:
                  - $ref: "#/components/schemas/Submission"
                  - type: object
                    properties:
                      score:
                        type: number
                      tests:
                        type: array
                        items: {}
                    required:
                      - score
                      - tests
                    additionalProperties: {}
                    description: A platform's results.
            text/plain:
              schema:
                type: string
            text/html:
              schema:
                type: string
            application/xml:
              schema:
                type: string
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The state of the run, the submission or the server does not allow
            this.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    patch:
      operationId: adjustSubmission
      summary: Set a student's override, layout or command
      tags:
        - assignments
      description: Null takes one away. Another layout or command has the submission
        graded again.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                override:
                  anyOf:
                    - type: object
                      properties:
                        score:
                          anyOf:
                            - type: number
                              minimum: 0
                              maximum: 1000000
                            - type: "null"
                          description: Null for a comment alone.
                        maxScore:
                          description: What the score is out of. By default a new score is out of the
                            grade's total, and an unchanged one keeps its own.
                          type: number
                          exclusiveMinimum: 0
                          maximum: 1000000
                        comment:
                          default: ""
                          description: The student sees it.
                          type: string
                          maxLength: 10000
                      required:
                        - score
                    - type: "null"
                layout:
                  description: As in a rubric.
                  anyOf:
                    - type: object
                      properties:
                        memStat:
                          anyOf:
                            - type: string
                              minLength: 1
                              maxLength: 1000
                            - minItems: 1
                              maxItems: 40
                              type: array
                              items:
                                type: string
                                minLength: 1
                                maxLength: 1000
                        utilization:
                          anyOf:
                            - type: string
                              minLength: 1
                              maxLength: 1000
                            - minItems: 1
                              maxItems: 40
                              type: array
                              items:
                                type: string
                                minLength: 1
                                maxLength: 1000
                        trace:
                          anyOf:
                            - type: string
                              minLength: 1
                              maxLength: 1000
                            - minItems: 1
                              maxItems: 40
                              type: array
                              items:
                                type: string
                                minLength: 1
                                maxLength: 1000
                    - type: "null"
                command:
                  description: Builds and runs the program.
                  anyOf:
                    - type: string
                      minLength: 1
                      maxLength: 4000
                    - type: "null"
      parameters:
        - schema:
            type: number
            minimum: 0
            maximum: 60
          in: query
          name: wait
          required: false
          description: Seconds to wait for the work to end.
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` does the same as the query parameter."
      responses:
        "200":
          description: The submission.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Submission"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The state of the run, the submission or the server does not allow
            this.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The input is past a limit on its size.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The server's disk is full.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteSubmission
      summary: Remove a student's work and its grade
      tags:
        - assignments
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "204":
          description: It is gone.
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The server's disk is full.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/submissions/{id}/regrade:
    post:
      operationId: regradeSubmission
      summary: Grade one student again
      tags:
        - assignments
      description: It uses the assignment as it is now. Their override, layout and
        command stay.
      parameters:
        - schema:
            type: number
            minimum: 0
            maximum: 60
          in: query
          name: wait
          required: false
          description: Seconds to wait for the work to end.
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` does the same as the query parameter."
      responses:
        "202":
          description: The submission. Location is where to poll it.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Submission"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The state of the run, the submission or the server does not allow
            this.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The server's disk is full.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/submissions/{id}/neighbours:
    get:
      operationId: getNeighbours
      summary: The students before and after this one, by name
      tags:
        - assignments
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: The ids of their submissions.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Neighbours"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/submissions/{id}/files:
    get:
      operationId: getSubmissionFiles
      summary: The files as they were handed in
      tags:
        - assignments
      parameters:
        - schema:
            type: string
          in: query
          name: name
          required: false
          description: Just this one, and no zip.
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: All of them as a zip, or one.
          content:
            application/zip:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/submissions/{id}/outputs:
    get:
      operationId: getSubmissionOutputs
      summary: The outputs that were graded
      tags:
        - assignments
      parameters:
        - schema:
            type: string
          in: query
          name: name
          required: false
          description: Just this one, and no zip.
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: All of them as a zip, or one.
          content:
            application/zip:
              schema:
                type: string
                format: binary
            text/plain:
              schema:
                type: string
                format: binary
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/submissions/{id}/source:
    get:
      operationId: getSubmissionSource
      summary: List a student's files with their archives opened, or read one
      tags:
        - assignments
      parameters:
        - schema:
            type: string
          in: query
          name: name
          required: false
          description: The text of this one, instead of the list.
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: The list, or one file in UTF-8.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SourceList"
            text/plain:
              schema:
                type: string
                format: binary
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The input is past a limit on its size.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/assignments/{id}/regrade:
    post:
      operationId: regrade
      summary: Grade every submission again
      tags:
        - assignments
      description: Overrides, and students' own layouts and commands, stay.
      parameters:
        - schema:
            type: number
            minimum: 0
            maximum: 60
          in: query
          name: wait
          required: false
          description: Seconds to wait for the work to end.
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` does the same as the query parameter."
      responses:
        "202":
          description: The regrade so far. Location is where to poll it.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Regrade"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The state of the run, the submission or the server does not allow
            this.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The server's disk is full.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: getRegrade
      summary: Whose score the last regrade changed
      tags:
        - assignments
      parameters:
        - schema:
            type: number
            minimum: 0
            maximum: 60
          in: query
          name: wait
          required: false
          description: Seconds to wait for the work to end.
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` does the same as the query parameter."
      responses:
        "200":
          description: The regrade so far.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Regrade"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/assignments/{id}/gradebook:
    get:
      operationId: getGradebook
      summary: The gradebook, in pagelab's columns or a course site's
      tags:
        - assignments
      parameters:
        - schema:
            default: csv
            type: string
            enum:
              - csv
              - canvas
              - moodle
              - blackboard
              - brightspace
          in: query
          name: format
          required: false
        - schema:
            type: number
            minimum: 0
            maximum: 60
          in: query
          name: wait
          required: false
          description: Seconds to wait for the work to end.
        - schema:
            type: string
            minLength: 1
            maxLength: 500
          in: query
          name: column
          required: false
          description: The title of a site's column. By default, the assignment's.
        - schema:
            type: string
            enum:
              - "true"
              - "false"
          in: query
          name: report
          required: false
          description: Answer with JSON that also says who was not matched.
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` does the same as the query parameter."
      responses:
        "200":
          description: A student with no score has a blank. Pagelab-Unmatched counts those
            with no row.
          content:
            text/csv:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/GradebookReport"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    post:
      operationId: fillGradebook
      summary: Fill in the gradebook that a course site exported
      tags:
        - assignments
      description: The site is recognised by the header. Nothing is stored.
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
              required:
                - file
          text/csv:
            schema:
              type: string
      parameters:
        - schema:
            type: string
            enum:
              - canvas
              - moodle
              - blackboard
              - brightspace
          in: query
          name: format
          required: false
        - schema:
            type: number
            minimum: 0
            maximum: 60
          in: query
          name: wait
          required: false
          description: Seconds to wait for the work to end.
        - schema:
            type: string
            minLength: 1
            maxLength: 500
          in: query
          name: column
          required: false
          description: The title of a site's column. By default, the assignment's.
        - schema:
            type: string
            enum:
              - "true"
              - "false"
          in: query
          name: report
          required: false
          description: Answer with JSON that also says who was not matched.
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` does the same as the query parameter."
      responses:
        "200":
          description: A student with no score has a blank. Pagelab-Unmatched counts those
            with no row.
          content:
            text/csv:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/GradebookReport"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The input is past a limit on its size.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/assignments/{id}/summary:
    get:
      operationId: getClassSummary
      summary: The spread of scores, the commonest mistakes, who needs review, and
        identical or similar work
      tags:
        - assignments
      description: Once the class is graded, it waits up to 30 s for new programs to
        be compared, unless wait is 0.
      parameters:
        - schema:
            type: number
            minimum: 0
            maximum: 60
          in: query
          name: wait
          required: false
          description: Seconds to wait for the work to end.
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` does the same as the query parameter."
      responses:
        "200":
          description: The class at a glance.
          content:
            application/json:
              schema:
                type: object
                properties:
                  students:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  scored:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                    description: Those with a final score or an override.
                  late:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  overridden:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  maxScore:
                    type: number
                    description: The assignment's total. Scores that were given under another are
                      scaled to it.
                  scores:
                    anyOf:
                      - type: object
                        properties:
                          min:
                            type: number
                          median:
                            type: number
                          mean:
                            type: number
                          max:
                            type: number
                        required:
                          - min
                          - median
                          - mean
                          - max
                      - type: "null"
                    description: Null while no one has a score.
                  bands:
                    type: array
                    items:
                      type: object
                      properties:
                        from:
                          type: number
                        to:
                          type: number
                        count:
                          type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                      required:
                        - from
                        - to
                        - count
                    description: Tenths of `maxScore`. A score on a boundary is in the higher band.
                  parts:
                    type: array
                    items:
                      type: object
                      properties:
                        id:
                          type: string
                        name:
                          type: string
                        mean:
                          type: number
                        maxScore:
                          type: number
                      required:
                        - id
                        - name
                        - mean
                        - maxScore
                    description: Each check or topic, over the final grades.
                  mistakes:
                    type: array
                    items:
                      type: object
                      properties:
                        id:
                          type: string
                        message:
                          type: string
                        count:
                          type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                        failedCase:
                          description: Only for a case.
                          type: object
                          properties:
                            id:
                              type: string
                            rule:
                              type: string
                              description: What a correct program does.
                          required:
                            - id
                            - rule
                      required:
                        - id
                        - message
                        - count
                    description: "Of the final grades, commonest first: diagnoses, and as `case ID`
                      the small cases that programs failed."
                  review:
                    type: array
                    items:
                      type: object
                      properties:
                        student:
                          type: string
                        id:
                          description: The course site's id.
                          type:
                            - string
                            - "null"
                        cause:
                          type: string
                      required:
                        - student
                        - id
                        - cause
                    description: Those with no score.
                  identical:
                    type: array
                    items:
                      type: array
                      items:
                        type: object
                        properties:
                          student:
                            type: string
                          id:
                            description: The course site's id.
                            type:
                              - string
                              - "null"
                        required:
                          - student
                          - id
                    description: Groups whose outputs, or source files, are the same bytes.
                  similar:
                    type: array
                    items:
                      type: object
                      properties:
                        students:
                          minItems: 2
                          maxItems: 2
                          type: array
                          items:
                            type: string
                          description: Two names. A namesake's has their id after it.
                        similarity:
                          type: number
                          description: "From 0 to 1: the share of the two programs' fingerprints that both
                            have, without the starter code's."
                        against:
                          description: The second name is an earlier or public solution.
                          type: boolean
                          enum:
                            - true
                      required:
                        - students
                        - similarity
                    description: Pairs of similar programs, the most similar first. They never
                      change a score.
                  similarSkipped:
                    type: array
                    items:
                      $ref: "#/components/schemas/SkippedSource"
                    description: The source files, or lines, that could not be compared.
                  isSimilarPending:
                    type: boolean
                    description: The programs are still being compared, and `similar` is empty until
                      they are.
                  pending:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                    description: Still to be graded. They count in `students`, and in nothing else.
                required:
                  - students
                  - scored
                  - late
                  - overridden
                  - maxScore
                  - scores
                  - bands
                  - parts
                  - mistakes
                  - review
                  - identical
                  - similar
                  - similarSkipped
                  - isSimilarPending
                  - pending
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/assignments/{id}/feedback:
    get:
      operationId: getClassFeedback
      summary: Every student's feedback
      tags:
        - assignments
      parameters:
        - schema:
            default: html
            type: string
            enum:
              - text
              - json
              - gradescope
              - autolab
              - prairielearn
              - junit
              - html
          in: query
          name: format
          required: false
        - schema:
            type: number
            minimum: 0
            maximum: 60
          in: query
          name: wait
          required: false
          description: Seconds to wait for the work to end.
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` does the same as the query parameter."
      responses:
        "200":
          description: A file for each student.
          content:
            application/zip:
              schema:
                type: string
                format: binary
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/assignments/{id}/similar:
    get:
      operationId: getSimilarPrograms
      summary: The pairs of similar programs, the most similar first
      tags:
        - assignments
      parameters:
        - schema:
            type: number
            minimum: 0
            maximum: 60
          in: query
          name: wait
          required: false
          description: Seconds to wait for the work to end.
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` does the same as the query parameter."
      responses:
        "200":
          description: The pairs, and the files that were not compared.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SimilarPrograms"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/assignments/{id}/similar/{left}/{right}:
    get:
      operationId: getMatchingCode
      summary: The passages that two programs have in common
      tags:
        - assignments
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: path
          name: left
          required: true
          description: The submission's or the solution's.
        - schema:
            type: string
          in: path
          name: right
          required: true
          description: The submission's or the solution's.
      responses:
        "200":
          description: The matching passages.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MatchingCode"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The state of the run, the submission or the server does not allow
            this.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The input is past a limit on its size.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/assignments/{id}/solutions:
    get:
      operationId: listSolutions
      summary: The earlier or public solutions that submissions are compared with
      tags:
        - assignments
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: The solutions, by name.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SolutionList"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    post:
      operationId: addSolutions
      summary: Add earlier or public solutions
      tags:
        - assignments
      description: They come as a course site's download, as a folder or archive for
        each, or as one program's files.
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                files:
                  type: array
                  items:
                    type: string
                    format: binary
                  description: One archive, or its files with their folders.
              required:
                - files
          application/octet-stream:
            schema:
              type: string
              format: binary
              description: A zip, tar or tar.gz.
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "201":
          description: All of the assignment's solutions.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SolutionList"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The input is past a limit on its size.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The server's disk is full.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteSolutions
      summary: Remove all solutions
      tags:
        - assignments
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "204":
          description: It is gone.
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The server's disk is full.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/assignments/{id}/solutions/{solution}:
    delete:
      operationId: deleteSolution
      summary: Remove one solution
      tags:
        - assignments
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: path
          name: solution
          required: true
      responses:
        "204":
          description: It is gone.
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such run, grade, assignment, submission or practice
            check.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The server's disk is full.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/paging:
    post:
      operationId: pageTrace
      summary: Count the faults of one process on a reference string or an address trace
      tags:
        - paging
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                string:
                  type: string
                  description: The references, in any form.
                frames:
                  anyOf:
                    - type: number
                    - type: string
                    - type: array
                      items:
                        type: number
                policy:
                  anyOf:
                    - type: string
                    - type: array
                      items:
                        type: string
                pageSize:
                  type:
                    - number
                    - string
                form:
                  type: string
                seed:
                  type:
                    - number
                    - string
              required:
                - string
          application/octet-stream:
            schema:
              type: string
              format: binary
              description: The references, in any form, plain or gzipped.
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
                  description: The references, in any form, plain or gzipped.
                frames:
                  type: string
                  description: "A number, a list or a range: `3`, `3,4` or `1..64`. It is needed,
                    here or in the body."
                policy:
                  type: string
                  description: A list, such as `lru,opt`. By default, all.
                pageSize:
                  type: string
                  description: For addresses; by default 4096. With it, plain numbers are decimal
                    addresses.
                form:
                  type: string
                  description: One of pages, letters, codes, hex, lackey, decimal. By default, it
                    is detected from the start of the input.
                seed:
                  type: string
                  description: For the random policy; by default 0.
              required:
                - file
      parameters:
        - schema:
            type: string
          in: query
          name: frames
          required: false
          description: "A number, a list or a range: `3`, `3,4` or `1..64`. It is needed,
            here or in the body."
        - schema:
            type: string
          in: query
          name: policy
          required: false
          description: A list, such as `lru,opt`. By default, all.
        - schema:
            type: string
          in: query
          name: pageSize
          required: false
          description: For addresses; by default 4096. With it, plain numbers are decimal
            addresses.
        - schema:
            type: string
          in: query
          name: form
          required: false
          description: One of pages, letters, codes, hex, lackey, decimal. By default, it
            is detected from the start of the input.
        - schema:
            type: string
          in: query
          name: seed
          required: false
          description: For the random policy; by default 0.
      responses:
        "200":
          description: A result for each policy and number of frames.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Paging"
        "401":
          description: The bearer token or practice key is missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: A server with no token refuses a foreign Origin or Host.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The input is past a limit on its size.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The input is bad. Nothing was stored.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests came from this address.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The server is at a limit or is stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
servers:
  - url: /
security:
  - token: []
  - {}
tags:
  - name: runs
    description: Submit, follow, cancel and delete runs.
  - name: results
    description: What a succeeded run produced.
  - name: analysis
    description: Views that simulate a succeeded run again.
  - name: paging
    description: "One process and no scheduler: reference strings, address traces,
      exercises."
  - name: grading
    description: Make input for students, and grade their programs' output.
  - name: assignments
    description: Keep an assignment, take a class's work, and give back its gradebook.
  - name: practice
    description: What students can do with an assignment's practice key.
  - name: service
    description: Health, metrics and this document.
