using CamPlace.Core;
using CamPlace.Core.Scenes;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Filters;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>Paints the images of a page into one upright picture. A scan may be turned, or cut into strips.</summary>
/// <param name="decodeImage">Decodes a PNG or a JPEG.</param>
internal sealed class PdfScan(string path, PdfLimits limits, Func<byte[], GreyImage> decodeImage)
{
    private const double MaxPagePixels = 40_000_000;

    /// <returns>The picture, and the side of its pixels in points.</returns>
    public (GreyImage Image, double PixelPoints) Paint(PdfPage page)
    {
        static long Pixels(PlacedImage placed) => Math.Abs((long)placed.Image.WidthInSamples * placed.Image.HeightInSamples);

        PlacedImage[] images = [.. page.Images.Where(image => image.Area > 0 && Pixels(image) > 0)];
        foreach (PlacedImage image in images)
            limits.AddPixels(Pixels(image));

        PlacedImage sharpest = images.MaxBy(Pixels) ?? throw new InvalidDataException("its images are empty");
        double pixel = Math.Sqrt(Math.Max(sharpest.Area / Pixels(sharpest), page.Width * page.Height / MaxPagePixels));
        int width = Math.Max(1, (int)Math.Round(page.Width / pixel));
        int height = Math.Max(1, (int)Math.Round(page.Height / pixel));
        var picture = new GreyImage(width, height, new byte[width * height]);
        Array.Fill(picture.Pixels, byte.MaxValue);
        foreach (PlacedImage image in images)
            Paint(Decode(image.Image), image.Placement, picture, pixel);
        return (picture, pixel);
    }

    /// <summary>The darker pixel wins, since a scanner may store the lines as a mask over a paler picture.</summary>
    private void Paint(GreyImage image, TransformationMatrix placement, GreyImage picture, double pixel)
    {
        const int PixelsPerOperation = 50;
        PdfPoint[] square = [new(0, 0), new(1, 0), new(0, 1), new(1, 1)];
        PdfPoint[] corners = Array.ConvertAll(square, corner => placement.Transform(corner));
        int left = (int)Math.Clamp(corners.Min(corner => corner.X) / pixel, 0, picture.Width);
        int right = (int)Math.Clamp(corners.Max(corner => corner.X) / pixel + 1, 0, picture.Width);
        int bottom = (int)Math.Clamp(corners.Min(corner => corner.Y) / pixel, 0, picture.Height);
        int top = (int)Math.Clamp(corners.Max(corner => corner.Y) / pixel + 1, 0, picture.Height);
        limits.AddOperations((long)(right - left) * (top - bottom) / PixelsPerOperation);

        TransformationMatrix inverse = placement.Inverse();
        for (int y = bottom; y < top; y++)
        {
            Span<byte> row = picture.Pixels.AsSpan((picture.Height - 1 - y) * picture.Width, picture.Width);
            for (int x = left; x < right; x++)
            {
                PdfPoint at = inverse.Transform(new PdfPoint((x + 0.5) * pixel, (y + 0.5) * pixel));
                if (at.X is >= 0 and < 1 && at.Y is >= 0 and < 1)
                {
                    int source = (image.Height - 1 - (int)(at.Y * image.Height)) * image.Width + (int)(at.X * image.Width);
                    row[x] = Math.Min(row[x], image.Pixels[source]);
                }
            }
        }
    }

    private GreyImage Decode(IPdfImage image)
    {
        if (image.TryGetPng(out byte[]? png))
            return decodeImage(png);
        if (Jpeg(image) is { } jpeg)
            return decodeImage(jpeg);
        throw limits.Refusal ?? new InputException(
            $"{path}: the page is a scan whose image is damaged, or packed as JPEG 2000 or JBIG2, which are not read. "
                + "Save the page as a PNG, such as with 'pdftoppm -png -r 200'."
        );
    }

    /// <summary>PdfPig does not decode JPEG. A JPEG may be wrapped in other filters, which come first.</summary>
    private byte[]? Jpeg(IPdfImage image)
    {
        Memory<byte> bytes = image.RawMemory;
        IEnumerable<IFilter> filters = limits.GetFilters(image.ImageDictionary).TakeWhile(filter => filter.IsSupported);
        foreach ((int index, IFilter filter) in filters.Index())
            bytes = filter.Decode(bytes, image.ImageDictionary, limits, index);
        return bytes.Span is [0xFF, 0xD8, ..] ? bytes.ToArray() : null;
    }
}
