# frozen_string_literal: true

module Sweepdrc
  # Tells whether the code under a `rescue` is sure to make no rule: it calls only what Ruby has for plain data.
  class GuardedCode
    PLAIN_CLASSES = %w[Object String Symbol Integer Float Array Hash Range Regexp MatchData File Dir IO Time Exception
                       JSON YAML Etc FileUtils Pathname Logger Math Process Set].freeze
    # These run code that the text does not show, or leave out what follows.
    OPAQUE = %i[load require_relative eval instance_eval instance_exec class_eval module_eval send __send__ public_send
                call exit exit! throw].freeze
    OPAQUE_NODES = %i[YIELD SUPER ZSUPER].freeze
    CALLS = { FCALL: 0, VCALL: 0, CALL: 1, QCALL: 1, OPCALL: 1, ATTRASGN: 1 }.freeze
    VARIABLES = %i[LVAR DVAR IVAR GVAR CONST].freeze
    private_constant :PLAIN_CLASSES, :OPAQUE, :OPAQUE_NODES, :CALLS, :VARIABLES

    def self.read(path) = File.file?(path) ? File.read(path, encoding: 'UTF-8') : ''

    def initialize(text)
      @nodes = nodes_in(RubyVM::AbstractSyntaxTree.parse(text))
      @methods = @nodes.select { _1.type == :DEFN }.group_by { _1.children[0] }
      @answers = {}
    rescue SyntaxError
      @nodes = []
      @answers = {}
    end

    # `line` is that of the clause, and `scope` its binding.
    def without_rules?(line, scope)
      @answers.fetch(line) do
        guards = @nodes.select { _1.type == :RESCUE && clauses_of(_1).any? { |each| holds?(each, line) } }
        @answers[line] = !guards.empty? && guards.all? { harmless?(_1, scope) }
      end
    end

    # Whether an `ensure` can end an error on its way out.
    def drops_errors?
      ensured = @nodes.select { _1.type == :ENSURE }.flat_map { nodes_in(_1.children[1]) }
      ensured.any? { %i[RETURN NEXT].include?(_1.type) || leaves?(_1) }
    end

    private

    def nodes_in(root)
      nodes = [root].grep(RubyVM::AbstractSyntaxTree::Node)
      nodes.each { nodes.concat(_1.children.grep(RubyVM::AbstractSyntaxTree::Node)) }
    end

    def clauses_of(guard) = nodes_in(guard.children[1]).select { _1.type == :RESBODY }

    def holds?(clause, line) = line.between?(clause.first_lineno, clause.last_lineno)

    def harmless?(guard, scope)
      body, clauses, otherwise = guard.children.map { nodes_in(_1) }
      guarded = body + otherwise
      plain?(guarded, []) && guarded.none? { rule_maker?(_1, scope) } && clauses.none? { leaves?(_1) }
    end

    def plain?(nodes, seen)
      nodes.all? do |node|
        next false if node.type == :BLOCK_PASS && node.children[1]&.type != :SYM

        name = called_by(node)
        next !OPAQUE_NODES.include?(node.type) unless name
        next true if seen.include?(name)
        next @methods[name].all? { plain?(nodes_in(_1), seen << name) } if @methods.key?(name)

        plain_call?(node, name)
      end
    end

    def plain_call?(node, name)
      return false if OPAQUE.include?(name)
      return true if name == :place_of # What `__dir__` is replaced by.
      return library?(node.children[1]&.children&.first) if name == :require
      return Kernel.respond_to?(name) && !DRC::DRCEngine.method_defined?(name, false) if CALLS[node.type]&.zero?

      receiver = node.children[0]
      return true if receiver&.type == :CONST && PLAIN_CLASSES.include?(receiver.children[0].to_s)
      return false if name == :new

      ENV.respond_to?(name) || plain_classes.any? { _1.method_defined?(name) || _1.respond_to?(name) }
    end

    def plain_classes = PLAIN_CLASSES.filter_map { Object.const_get(_1) if Object.const_defined?(_1) }
    def library?(name) = name&.type == :STR && !name.children[0].start_with?('.', '/')

    def called_by(node)
      return node.children[CALLS[node.type]] if CALLS.key?(node.type)

      node.children[1].children[0] if node.type == :BLOCK_PASS && node.children[1]&.type == :SYM
    end

    # Layers and blocks share `+`, `[]` and more with plain data.
    def rule_maker?(node, scope)
      return false unless VARIABLES.include?(node.type) && node.children[0]

      name = node.children[0]
      value = scope.eval("defined?(#{name}) && #{name}")
      [DRC::DRCLayer, Proc, Method].any? { _1 === value }
    end

    # A jump with a value gives a default. Without one, it leaves out the rest of a method, a loop or the script.
    def leaves?(node)
      %i[exit exit! throw].include?(called_by(node)) || node.type == :BREAK ||
        (%i[RETURN NEXT].include?(node.type) && node.children[0].nil?)
    end
  end
end
