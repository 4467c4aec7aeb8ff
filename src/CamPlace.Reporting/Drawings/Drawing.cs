using System.Text;

namespace CamPlace.Reporting.Drawings;

/// <summary>
/// A picture that is painted once for SVG and once for PNG. No native graphics library is used: Skia's would be
/// half of the tool's package.
/// </summary>
internal abstract class Drawing
{
    /// <summary>The pixels of a bitmap to each pixel of a drawing, in both directions.</summary>
    public const float PixelRatio = 1.5f;

    public abstract int Width { get; }

    public abstract int Height { get; }

    /// <summary>What it shows, for a screen reader.</summary>
    public abstract string Description { get; }

    public abstract void Paint(ICanvas canvas);

    public string ToSvg() => SvgCanvas.Render(this);

    public void WriteSvg(Stream stream) => stream.Write(Encoding.UTF8.GetBytes(ToSvg()));

    public void WritePng(Stream stream) => Png.Write(ToBitmap(), stream);

    public Bitmap ToBitmap()
    {
        var bitmap = new Bitmap((int)(Width * PixelRatio), (int)(Height * PixelRatio), Colour.White);
        Paint(new BitmapCanvas(bitmap));
        return bitmap;
    }
}
