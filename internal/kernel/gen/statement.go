package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"log"
	"strings"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// An instructionSet is a target of the compiler.
type instructionSet struct {
	name  string
	width int // float64s in a vector
}

var instructionSets = []instructionSet{{"AVX2", 4}, {"AVX512", 8}}

// A compiler turns one kernel into one assembly function.
type compiler struct {
	*program
	instructionSet
	constants *pool
	variables map[types.Object]value
	lengths   map[types.Object]gotypes.Component // of the slice parameters
	labels    int
	inlined   int // calls so far
}

// A value is the result of an expression: a vector, an int or an address.
type value struct {
	op    operand.Op
	fresh bool // nothing else refers to this register, so it may be overwritten
}

func (c *compiler) refuse(n ast.Node) value {
	log.Fatalf("gen: %s: cannot compile this %T", c.fset.Position(n.Pos()), n)
	return value{}
}

func (c *compiler) function(k kernel) {
	signature := c.info.Defs[k.twin.Name].Type().(*types.Signature)
	build.Function(k.stem() + c.name)
	build.Attributes(build.NOSPLIT)
	build.SignatureExpr(frame(signature))
	c.variables = map[types.Object]value{}
	c.lengths = map[types.Object]gotypes.Component{}
	for v := range signature.Params().Variables() {
		param := build.Param(v.Name())
		if _, ok := v.Type().(*types.Slice); ok {
			c.lengths[v] = param.Len()
			param = param.Base()
		}
		c.variables[v] = value{op: build.Load(param, build.GP64())}
	}
	c.block(k.twin.Body)
	build.VZEROUPPER()
	build.RET()
}

// frame spells a signature in predeclared types, which are all that avo knows.
func frame(signature *types.Signature) string {
	var params []string
	for v := range signature.Params().Variables() {
		if _, ok := v.Type().(*types.Slice); ok {
			params = append(params, v.Name()+" []byte")
		} else {
			params = append(params, v.Name()+" *byte")
		}
	}
	return "func(" + strings.Join(params, ", ") + ")"
}

// block compiles statements, and returns the values of a closing return.
func (c *compiler) block(b *ast.BlockStmt) []value {
	for _, statement := range b.List {
		switch s := statement.(type) {
		case *ast.DeclStmt: // constants, which the type checker has folded
		case *ast.AssignStmt:
			c.assign(s)
		case *ast.ExprStmt:
			c.call(s.X.(*ast.CallExpr))
		case *ast.RangeStmt:
			c.countUp(s)
		case *ast.ForStmt:
			c.count(s)
		case *ast.ReturnStmt:
			return c.values(s.Results)
		default:
			c.refuse(s)
		}
	}
	return nil
}

func (c *compiler) label() string {
	c.labels++
	return fmt.Sprint("label", c.labels)
}

// step returns what a loop that goes up adds to its variable.
func (c *compiler) step(variable *ast.Ident) operand.Op {
	if variable.Name == lane {
		return operand.Imm(uint64(c.width))
	}
	return operand.Imm(1)
}

func (c *compiler) countUp(s *ast.RangeStmt) {
	key := s.Key.(*ast.Ident)
	var end operand.Op
	if id, ok := s.X.(*ast.Ident); ok && c.lengths[c.info.Uses[id]] != nil {
		end = build.Load(c.lengths[c.info.Uses[id]], build.GP64())
	} else {
		end = c.integer(s.X)
	}
	i, top, exit, inlined := build.GP64(), c.label(), c.label(), c.inlined
	c.variables[c.info.Defs[key]] = value{op: i}
	round := func() {
		c.block(s.Body)
		build.ADDQ(c.step(key), i)
		build.CMPQ(i, end)
	}
	build.XORQ(i, i)
	build.CMPQ(i, end)
	build.JGE(operand.LabelRef(exit))
	build.Label(top)
	// Jumps that are taken set the pace of a short loop, so it is written twice.
	if round(); key.Name == lane && c.inlined == inlined && len(s.Body.List) <= 3 {
		build.JGE(operand.LabelRef(exit))
		round()
	}
	build.JLT(operand.LabelRef(top))
	build.Label(exit)
}

// count compiles "for k := a; k < b; k++", or one that goes down while k > b or k >= b.
func (c *compiler) count(s *ast.ForStmt) {
	init, condition := s.Init.(*ast.AssignStmt), s.Cond.(*ast.BinaryExpr)
	c.assign(init)
	key := init.Lhs[0].(*ast.Ident)
	step, up := c.step(key), true
	switch post := s.Post.(type) {
	case *ast.IncDecStmt:
		up = post.Tok == token.INC
	case *ast.AssignStmt:
		if step = c.integer(post.Rhs[0]); post.Tok != token.ADD_ASSIGN {
			c.refuse(s)
		}
	}
	jump, ok := map[token.Token]func(operand.Op){token.LSS: build.JLT, token.GTR: build.JGT, token.GEQ: build.JGE}[condition.Op]
	if !ok || up != (condition.Op == token.LSS) {
		c.refuse(s)
	}
	k, top, test := c.variables[c.info.Defs[key]].op, c.label(), c.label()
	if up {
		build.JMP(operand.LabelRef(test))
	}
	build.Label(top)
	c.block(s.Body)
	if up {
		build.ADDQ(step, k)
		build.Label(test)
	} else {
		build.DECQ(k)
	}
	build.CMPQ(k, c.integer(condition.Y))
	jump(operand.LabelRef(top))
}

var operators = map[token.Token]token.Token{
	token.ADD_ASSIGN: token.ADD, token.SUB_ASSIGN: token.SUB, token.MUL_ASSIGN: token.MUL,
}

func (c *compiler) assign(s *ast.AssignStmt) {
	if op, ok := operators[s.Tok]; ok {
		c.store(s.Lhs[0], c.arithmetic(&ast.BinaryExpr{X: s.Lhs[0], Op: op, OpPos: s.TokPos, Y: s.Rhs[0]}))
		return
	}
	for i, v := range c.values(s.Rhs) {
		c.store(s.Lhs[i], v)
	}
}

// values evaluates a list of expressions, or one call with several results.
func (c *compiler) values(list []ast.Expr) []value {
	var values []value
	for _, e := range list {
		if _, ok := c.info.TypeOf(e).(*types.Tuple); ok {
			return c.call(e.(*ast.CallExpr))
		}
		switch {
		case c.isVector(e):
			values = append(values, c.vector(e))
		case c.isInt(e):
			values = append(values, value{op: c.integer(e)})
		default:
			values = append(values, value{op: c.pointer(e)})
		}
	}
	return values
}

func (c *compiler) store(target ast.Expr, v value) {
	id, isVariable := target.(*ast.Ident)
	switch {
	case isVariable && id.Name == "_":
	case isVariable && c.info.Defs[id] != nil:
		c.declare(c.info.Defs[id], v)
	case isVariable && c.isVector(id):
		build.VMOVUPD(v.op, c.variables[c.info.Uses[id]].op)
	case isVariable:
		build.MOVQ(v.op, c.variables[c.info.Uses[id]].op)
	case c.isInt(target):
		build.MOVQ(c.inGP(v.op), c.address(target))
	case byLane(target):
		build.VMOVUPD(c.inRegister(v), c.address(target))
	default:
		build.VMOVSD(c.inRegister(v).AsX(), c.address(target))
	}
}

// declare gives a variable a register of its own.
func (c *compiler) declare(variable types.Object, v value) {
	switch {
	case isVectorType(variable.Type()):
		v.op = c.own(v)
	case isIntType(variable.Type()):
		r := build.GP64()
		build.MOVQ(v.op, r)
		v.op = r
	}
	c.variables[variable] = value{op: v.op}
}

// inline compiles a call in place. Arguments that the callee leaves alone are not copied.
func (c *compiler) inline(f *ast.FuncDecl, args []ast.Expr) []value {
	c.inlined++
	signature := c.info.Defs[f.Name].Type().(*types.Signature)
	for i, v := range c.values(args) {
		if param := signature.Params().At(i); c.assigns(f, param) {
			c.declare(param, v)
		} else {
			c.variables[param] = value{op: v.op}
		}
	}
	for result := range signature.Results().Variables() {
		if c.assigns(f, result) {
			c.variables[result] = value{op: c.newVector()}
		}
	}
	return c.block(f.Body)
}

func (c *compiler) assigns(f *ast.FuncDecl, variable types.Object) bool {
	for n := range ast.Preorder(f) {
		if s, ok := n.(*ast.AssignStmt); ok {
			for _, target := range s.Lhs {
				if id, ok := target.(*ast.Ident); ok && c.info.Uses[id] == variable {
					return true
				}
			}
		}
	}
	return false
}

func (c *compiler) inGP(op operand.Op) reg.Register {
	if r, ok := op.(reg.Register); ok {
		return r
	}
	r := build.GP64()
	build.MOVQ(op, r)
	return r
}
