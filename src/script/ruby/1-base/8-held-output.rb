# frozen_string_literal: true

module Sweepdrc
  # Lets a script print a lazy number without waiting for it. In a statement that does nothing but print, the number
  # becomes a placeholder, and what is written from then on is held back until the placeholder can be filled in.
  # Anywhere else, the number is worked out at once.
  module HeldOutput
    PLACEHOLDER = /\u{F8F0}(\d+)\u{F8F1}/
    PRINTING = /\A\s*(?:(?<printed>(?:\$std(?:out|err)\.|STD(?:OUT|ERR)\.)?(?:puts|print))|log|info|warn|
                 [@$]?\w*log(?:ger)?\.(?:debug|info|warn))(?:\s*\(\s*|\s+)["'][^;]*\z/x
    CONDITIONAL = /["')\]]\s+(?:if|unless|while|until|and|or|&&|\|\|)\s/
    UNKNOWN = '(not worked out)'

    Gap = Struct.new(:numbers, :effort, :words)

    @gaps = []
    @writes = []
    @lines = {}

    module Writing
      def write(*texts)
        return super unless HeldOutput.holds?(texts)

        HeldOutput.hold(self, texts.join)
      end

      def close
        HeldOutput.release(:needed) if HeldOutput.holds_for?(self)
        super
      end
    end

    # `"%d" % count` would work the number out.
    module Formatting
      def %(other)
        numbers = (other.is_a?(Array) ? other : [other]).select { _1.instance_of?(LazyNumber) }
        numbers.empty? ? super : HeldOutput.text_of(numbers) { super(other) }
      end
    end
    String.prepend(Formatting)
    IO.prepend(Writing)

    class << self
      # What the block gives once the numbers are known, or a placeholder for it.
      def text_of(numbers, &words)
        effort = numbers.all?(&:known?) ? nil : effort_of_statement
        return words.call unless effort

        LazyNumber.mark_logged(numbers)
        @gaps << Gap.new(numbers, effort, words)
        "\u{F8F0}#{@gaps.size - 1}\u{F8F1}"
      end

      def holds?(texts)
        !@releasing && !@gaps.empty? && (!@writes.empty? || texts.any? { _1.to_s.scrub.include?("\u{F8F0}") })
      end

      def holds_for?(stream) = @writes.any? { _1[0].equal?(stream) }

      def hold(stream, text)
        @writes << [stream, text.dup.force_encoding(Encoding::UTF_8).scrub]
        text.bytesize
      end

      # Writes what is held, if all of it can be filled in at no cost.
      def release_if_free
        LazyNumber.work_out(@gaps.flat_map(&:numbers), :free)
        write_all if @gaps.all? { _1.numbers.all?(&:known?) }
      end

      # Writes what is held. Without an effort, each number gets that of its statement.
      def release(effort = nil)
        @gaps.group_by { effort || _1.effort }.each { |own, gaps| LazyNumber.work_out(gaps.flat_map(&:numbers), own) }
        write_all
      end

      private

      def write_all
        @releasing = true
        @writes.chunk_while { |a, b| a[0].equal?(b[0]) }.each do |run|
          stream = run[0][0]
          stream.write(run.map(&:last).join.gsub(PLACEHOLDER) { filled(@gaps[Regexp.last_match(1).to_i]) })
          stream.flush
        end
      ensure
        @writes = []
        @releasing = false
      end

      def filled(gap) = gap.numbers.all?(&:known?) ? gap.words.call : UNKNOWN

      def effort_of_statement
        file, line = Sweepdrc.script_place
        return unless file

        text = (@lines[file] ||= File.file?(file) ? File.read(file, encoding: 'UTF-8').scrub.lines : [])[line - 1]
        found = PRINTING.match(text)
        (found[:printed] ? :printed : :logged) if found && !CONDITIONAL.match?(text)
      end
    end
  end
end
