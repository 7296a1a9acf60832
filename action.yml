name: Nerode
description: Check formal-language homework, or lint a course, with annotations and a job summary.
inputs:
  command:
    description: "`check` for a student's repository, or `lint` for a course's"
    default: check
  course:
    description: The folder that holds grader.toml
    default: .
  only:
    description: Exercises or folders of exercises, with commas between them; all by default
    default: ""
  junit:
    description: Where to write a JUnit report, if anywhere
    default: ""
runs:
  using: composite
  steps:
    - name: Build Nerode
      shell: bash
      run: |
        rustup toolchain install stable --profile minimal --no-self-update
        cargo +stable install --locked --path "$GITHUB_ACTION_PATH" --root "$RUNNER_TEMP/nerode"
    - name: Run Nerode
      shell: bash
      # Inputs go through the environment, so that none of them is ever run as shell code.
      env:
        COMMAND: ${{ inputs.command }}
        COURSE: ${{ inputs.course }}
        ONLY: ${{ inputs.only }}
        JUNIT: ${{ inputs.junit }}
      run: '"$RUNNER_TEMP/nerode/bin/nerode" "$COMMAND" --github --course="$COURSE" ${ONLY:+--only="$ONLY"} ${JUNIT:+--junit="$JUNIT"}'
