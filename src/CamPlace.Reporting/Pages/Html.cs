using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace CamPlace.Reporting.Pages;

/// <summary>
/// Markup, written as an interpolated string. Every inserted value is escaped unless it is markup itself,
/// so a name from a scene or a config cannot inject markup.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private readonly List<string> pieces = new(literalLength > 0 ? 2 * formattedCount + 1 : formattedCount);

    public static Html None => new(0, 0);

    public static Html Of(Html markup) => markup;

    /// <summary>Text that is known to be safe markup.</summary>
    public static Html Raw(string markup)
    {
        Html html = None;
        html.AppendLiteral(markup);
        return html;
    }

    public void AppendLiteral(string markup) => pieces.Add(markup);

    public void AppendFormatted(string text) => pieces.Add(WebUtility.HtmlEncode(text));

    public void AppendFormatted(double number, string? format = null) =>
        pieces.Add(number.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted(Html markup) => pieces.AddRange(markup.pieces);

    public void AppendFormatted(IEnumerable<Html> markups)
    {
        foreach (Html markup in markups)
            AppendFormatted(markup);
    }

    public void WriteTo(Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        pieces.ForEach(writer.Write);
    }
}
