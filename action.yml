name: sweepdrc
description: Check chip layouts against design rules, and fail on what a commit broke
branding: { icon: cpu, color: blue }

inputs:
  layouts:
    description: The layouts to check, one on each line. Leave it out to use those of sweepdrc.json.
  rules:
    description: The deck, as a file or the name of a bundled deck. Leave it out to use that of sweepdrc.json.
  waivers:
    description: A waiver file.
  since:
    description: >-
      The commit to compare with, so that only new violations fail. `auto` is the base of a pull request, or the
      commit before a push. With `none` no commit is given, and every violation fails.
    default: auto
  args:
    description: Further flags for `sweepdrc check`, such as `--all-tops --html drc.html`. Quotes keep words together.
  working-directory:
    description: The folder to run in.
    default: .

outputs:
  status:
    description: '`passed`, `failed` or `not-checked`.'
    value: ${{ steps.check.outputs.status }}

runs:
  using: composite
  steps:
    - name: Build sweepdrc
      shell: bash
      run: cd "$GITHUB_ACTION_PATH" && node scripts/ready.mjs
    - name: Check design rules
      id: check
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      run: node "$GITHUB_ACTION_PATH/scripts/action.mjs"
      # Inputs travel in the environment, so that no shell reads them.
      env:
        INPUT_LAYOUTS: ${{ inputs.layouts }}
        INPUT_RULES: ${{ inputs.rules }}
        INPUT_WAIVERS: ${{ inputs.waivers }}
        INPUT_SINCE: ${{ inputs.since }}
        INPUT_ARGS: ${{ inputs.args }}
