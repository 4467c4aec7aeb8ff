using System.Numerics;

namespace CamPlace.Reporting.Drawings;

/// <summary>A surface to paint on, in CSS pixels from the top left.</summary>
internal interface ICanvas
{
    void Fill(ReadOnlySpan<Vector2> polygon, Colour colour);

    void Stroke(ReadOnlySpan<Vector2> line, Pen pen);

    /// <param name="at">The point of the text's middle line that <see cref="TextStyle.Anchor"/> names.</param>
    void Write(string text, Vector2 at, TextStyle style);

    /// <summary>Draws a bitmap whose resolution is <see cref="Drawing.PixelRatio"/>, given its top left corner.</summary>
    void DrawBitmap(Bitmap bitmap, Vector2 corner);
}

/// <param name="Dash">The length of each dash, or zero for a solid line.</param>
internal readonly record struct Pen(Colour Colour, float Width = 1, float Dash = 0)
{
    public float Gap => 2 + 1.5f * Width;
}

internal enum Anchor
{
    Start,
    Middle,
    End,
}

internal readonly record struct TextStyle(float Size, Colour Colour, Anchor Anchor = Anchor.Start)
{
    public bool Bold { get; init; }

    /// <summary>Whether it reads from the bottom to the top.</summary>
    public bool Upward { get; init; }

    /// <summary>Whether a white rim keeps it readable over a picture.</summary>
    public bool Halo { get; init; }

    /// <summary>How far the baseline lies under the middle of the digits.</summary>
    public float BaselineOffset => 0.35f * Size;

    public float HaloWidth => Size / 4;
}
