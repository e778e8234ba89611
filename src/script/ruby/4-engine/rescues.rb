# frozen_string_literal: true

module Sweepdrc
  # Finds the errors that a script raises and then swallows. What stood after such an error did not run.
  class Rescues
    OUR_LANGUAGE = '/<sweepdrc>/ruby/'
    private_constant :OUR_LANGUAGE

    def initialize(text, file)
      @code = Hash.new { |known, path| known[path] = GuardedCode.new(path == file ? text : GuardedCode.read(path)) }
      @loose = {}.compare_by_identity
      @found = {}
    end

    # Watching for `rescue` makes Ruby rewrite all its code, so that waits until there is an error.
    def watch
      rescuing = TracePoint.new(:rescue) { rescued(_1) }
      raising = TracePoint.new(:raise) do |event|
        @loose[event.raised_exception] = true
        rescuing.enable unless rescuing.enabled?
      end
      raising.enable
      yield
    ensure
      [raising, rescuing].each(&:disable)
    end

    # An error that no `rescue` has seen was one of Ruby's own tries, or was dropped by a jump out of an `ensure`.
    def to_a
      @loose.each_key do |error|
        paths = (error.backtrace_locations || []).select { Sweepdrc.place_among([_1]) }.map(&:path).uniq
        note(error, nil, true) if !error.is_a?(SystemExit) && paths.any? { @code[_1].drops_errors? }
      end
      @found.values
    end

    private

    def rescued(event)
      error = event.raised_exception
      @loose.delete(error)
      return unless event.path.start_with?('(eval') || Sweepdrc.place_among([event])

      place = event.path.start_with?('(eval') ? Sweepdrc.script_place : Sweepdrc.true_place(event.path, event.lineno)
      note(error, place, !@code[event.path].without_rules?(event.lineno, event.binding))
    end

    def note(error, rescue_place, may_skip)
      effect = (:language if ours?(error)) || (may_skip ? :skips : :none)
      place = place_of(error) || rescue_place
      @found[[place, effect]] ||= { place:, effect:, message: Host.readable(error.message).lines.first.to_s.chomp }
    end

    def place_of(error) = Sweepdrc.place_among(error.backtrace_locations || [])

    def ours?(error)
      inner = (error.backtrace_locations || []).take_while { !Sweepdrc.place_among([_1]) }
      inner.any? { _1.path&.start_with?(OUR_LANGUAGE) && _1.label.to_s.match?(/\b(DRC|RBA)::/) }
    end
  end
end
