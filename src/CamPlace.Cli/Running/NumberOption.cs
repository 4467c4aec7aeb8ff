using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;

namespace CamPlace.Cli.Running;

/// <summary>
/// An option that takes a number. The parser's own conversion takes a comma for a thousands separator, and so reads 0,03 as 3.
/// </summary>
internal sealed class NumberOption<T> : Option<T?>
    where T : struct, INumber<T>
{
    public NumberOption(string name, string helpName, string description)
        : base(name)
    {
        HelpName = helpName;
        Description = description;
        CustomParser = Parse;
    }

    private T? Parse(ArgumentResult result)
    {
        string text = result.Tokens[0].Value;
        if (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T number))
            return number;
        string wanted = typeof(T) == typeof(int) ? "a whole number, such as 4" : "a plain number with a point, such as 0.5";
        result.AddError($"{Name}: cannot read '{text}'. Give {wanted}.");
        return null;
    }
}
