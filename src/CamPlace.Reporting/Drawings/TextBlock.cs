using System.Numerics;

namespace CamPlace.Reporting.Drawings;

/// <summary>Lines of text, centred on a point. Upward text has one line.</summary>
internal sealed record TextBlock(string[] Lines, TextStyle Style)
{
    private const float Padding = 1;
    private const float LineSpacing = 1.1f;

    public Vector2 HalfSize
    {
        get
        {
            float width = Lines.Max(line => Typeface.RoomFor(line, Style)) + 2 * Padding;
            float height = Lines.Length * LineSpacing * Style.Size;
            return (Style.Upward ? new Vector2(height, width) : new Vector2(width, height)) / 2;
        }
    }

    /// <summary>The same text on two lines, if it has a space to break at. The one nearest to its middle is taken.</summary>
    public TextBlock Wrapped()
    {
        string text = string.Join(' ', Lines);
        int[] spaces = [.. Enumerable.Range(0, text.Length).Where(i => text[i] == ' ')];
        if (spaces.Length == 0)
            return this;
        int space = spaces.MinBy(i => Math.Abs(2 * i - text.Length));
        return this with { Lines = [text[..space], text[(space + 1)..]] };
    }

    public void Paint(ICanvas canvas, Vector2 centre)
    {
        foreach ((int i, string line) in Lines.Index())
            canvas.Write(line, centre + new Vector2(0, (i - (Lines.Length - 1) / 2f) * LineSpacing * Style.Size), Style);
    }
}
