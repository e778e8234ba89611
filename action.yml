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
      commit before a push. With `none` every violation fails, even if sweepdrc.json names a baseline.
    default: auto
  cache:
    description: >-
      The name under which results are kept between runs, so that only what changed is checked again. Give each job of
      a matrix its own. With `none` nothing is kept.
    default: drc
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
    - name: Restore the cache
      id: cache
      if: inputs.cache != 'none'
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/sweepdrc-cache
        # A cache cannot be replaced, so each run saves a new one and starts from the latest.
        key: sweepdrc/${{ github.job }}/${{ inputs.cache }}/${{ github.run_id }}-${{ github.run_attempt }}
        restore-keys: sweepdrc/${{ github.job }}/${{ inputs.cache }}/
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
        INPUT_CACHE: ${{ inputs.cache }}
        INPUT_ARGS: ${{ inputs.args }}
    - name: Save the cache
      # After a failed check too: the next commit is the one that mends it.
      if: ${{ !cancelled() && inputs.cache != 'none' && steps.check.outputs.status != '' }}
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/sweepdrc-cache
        key: ${{ steps.cache.outputs.cache-primary-key }}
