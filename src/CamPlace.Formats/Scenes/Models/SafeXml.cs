using System.Text;
using System.Xml;
using System.Xml.Linq;
using CamPlace.Core;
using CamPlace.Formats.Files;

namespace CamPlace.Formats.Scenes.Models;

/// <summary>Reads untrusted XML: no entity is expanded, nothing is fetched, and nesting is limited.</summary>
internal static class SafeXml
{
    public static XmlReaderSettings Settings =>
        new()
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        };

    /// <summary>
    /// The root element, with line numbers. The bytes decide the encoding, since editors leave the declaration stale.
    /// </summary>
    /// <param name="repair">Changes the text before it is parsed.</param>
    /// <param name="context">Makes the parser's context, which resolves prefixes.</param>
    public static XElement Load(
        string path,
        byte[] bytes,
        Func<string, string>? repair = null,
        Func<XmlParserContext>? context = null
    )
    {
        ReadOnlySpan<byte> text = InputFile.ToUtf8(bytes).Span;
        ReadOnlySpan<byte> markup = text.TrimStart(" \t\r\n"u8);
        string xml = Encoding.UTF8.GetString(markup);
        xml = repair?.Invoke(xml) ?? xml;
        XmlReaderSettings settings = Settings;
        settings.LineNumberOffset = text[..^markup.Length].Count((byte)'\n');
        XmlReader Open() => XmlReader.Create(new StringReader(xml), settings, context?.Invoke());

        try
        {
            using (XmlReader depthCheck = Open())
            {
                while (depthCheck.Read())
                    SceneLimits.CheckNesting(path, depthCheck.Depth);
            }
            using XmlReader reader = Open();
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException failure)
        {
            throw Explain(path, failure);
        }
    }

    public static InputException Explain(string path, XmlException failure) =>
        new(
            $"{path}:{Math.Max(1, failure.LineNumber)}: broken XML ({failure.Message.Split(" Line ")[0].TrimEnd('.')}). "
                + "Correct it, or export the model again; entities are not expanded.",
            failure
        );

    public static InputException Error(string path, IXmlLineInfo line, string problem) =>
        new($"{path}:{line.LineNumber}: {problem}");

    /// <summary>The <paramref name="count"/> numbers of an attribute, which spaces separate.</summary>
    public static double[] Numbers(string path, IXmlLineInfo line, string name, string? text, int count)
    {
        string wanted = count == 1 ? "a finite number" : $"{count} finite numbers";
        return TryNumbers(text, count)
            ?? throw Error(path, line, $"{name}=\"{text}\" must be {wanted}. Write decimal points, and spaces between numbers.");
    }

    /// <summary>Null unless the text is <paramref name="count"/> numbers that could be coordinates.</summary>
    public static double[]? TryNumbers(string? text, int count)
    {
        string[] words = (text ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        double[] numbers = Array.ConvertAll(words, word => Decimals.Parse(word) ?? double.NaN);
        return numbers.Length == count && numbers.All(number => Math.Abs(number) <= SceneLimits.Coordinate) ? numbers : null;
    }
}
