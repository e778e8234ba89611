# frozen_string_literal: true

module Sweepdrc
  # A count, area or length that is not worked out until the script depends on it. Most only feed a line of the log.
  # Sums and products of such numbers are lazy too.
  class LazyNumber < Numeric
    @unasked = []

    class << self
      # `what` is :count, :hierCount, :area or :length, in database units.
      def measure(node, what) = new.ask_for({ node: node, what: what }).tap { @unasked << _1 }
      def constant(value) = new.settle(value)

      # Asks in one round. Below the effort :needed, some may stay unknown. See `Effort` in script/world.ts.
      def work_out(numbers, effort)
        all = with_operands(numbers)
        open = all.select(&:question)
        if effort == :needed && !open.empty?
          open = (open + @unasked.select { _1.question && !_1.logged }).uniq(&:serial)
          @unasked = []
        end
        unless open.empty?
          answers = Sweepdrc.ask('measure', { questions: open.map(&:question), effort: effort })
          open.zip(answers) { |number, answer| number.settle(answer) if answer }
        end
        all.sort_by(&:serial).each(&:calculate)
      end

      # They need no longer come along with a question that is needed.
      def mark_logged(numbers) = with_operands(numbers).each { _1.logged = true }

      def next_serial = @serial = (@serial || 0) + 1

      private

      def with_operands(numbers)
        found = {}.compare_by_identity
        waiting = numbers.dup
        while (number = waiting.pop)
          next if number.known? || found.key?(number)

          found[number] = true
          waiting.concat(number.operands)
        end
        found.keys
      end
    end

    attr_reader :question, :operands, :serial
    attr_accessor :logged

    def initialize(operands = [], &formula)
      super()
      @operands = operands
      @formula = formula
      @serial = LazyNumber.next_serial
    end

    def ask_for(question) = tap { @question = question }
    def known? = !@value.nil?

    def settle(value)
      @value = value
      @question = nil
      self
    end

    def calculate
      settle(@formula.call(*@operands.map(&:worked_out))) if @formula && @operands.all?(&:known?)
    end

    def worked_out
      LazyNumber.work_out([self], :needed) unless known?
      @value
    end

    def then_lazily(&) = LazyNumber.new([self], &)

    %i[+ - *].each do |operator|
      define_method(operator) do |other|
        return worked_out.__send__(operator, other) unless other.is_a?(Numeric)

        other = LazyNumber.constant(other) unless other.instance_of?(LazyNumber)
        LazyNumber.new([self, other]) { |a, b| a.__send__(operator, b) }
      end
    end

    def coerce(other) = [LazyNumber.constant(other), self]
    def to_s(*base) = base.empty? ? HeldOutput.text_of([self]) { worked_out.to_s } : worked_out.to_s(*base)
    def inspect = to_s
    def is_a?(type) = [Integer, Float].include?(type) ? worked_out.is_a?(type) : super
    alias kind_of? is_a?

    own = instance_methods(false) + %i[singleton_method_added clone dup]
    methods = [Numeric, Integer, Float, Comparable].flat_map { _1.instance_methods(false) } + %i[hash to_json class]
    (methods.uniq - own).each do |name|
      define_method(name) do |*arguments, &block|
        worked_out.__send__(name, *arguments.map { Units.plain(_1) }, &block)
      end
      ruby2_keywords name
    end
  end

  # Where Ruby's own numbers test a lazy one without asking it.
  [Integer, Float].each do |type|
    type.define_singleton_method(:===) { |other| super(LazyNumber === other ? other.worked_out : other) }
    type.prepend(Module.new { def eql?(other) = super(LazyNumber === other ? other.worked_out : other) })
  end
end
