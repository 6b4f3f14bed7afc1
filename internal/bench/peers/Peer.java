// Parses with the parser that ANTLR generated from Rules.g4, which builds the tree. Usage: java Peer INPUT
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

public class Peer {
  public static void main(String[] args) throws Exception {
    RulesLexer lexer = new RulesLexer(CharStreams.fromFileName(args[0]));
    RulesParser parser = new RulesParser(new CommonTokenStream(lexer));
    parser.setErrorHandler(new BailErrorStrategy());
    // ANTLR is fastest when its full prediction is kept for the inputs that the simple one fails on.
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    try {
      parser.top();
    } catch (ParseCancellationException failure) {
      parser.reset();
      parser.getInterpreter().setPredictionMode(PredictionMode.LL);
      parser.top();
    }
  }
}
