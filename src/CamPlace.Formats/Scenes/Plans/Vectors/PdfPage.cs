using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Geometry;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.Outline.Destinations;
using UglyToad.PdfPig.Parser;
using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>An image, and the map from its unit square to the page.</summary>
internal sealed record PlacedImage(IPdfImage Image, TransformationMatrix Placement)
{
    /// <summary>In square points.</summary>
    public double Area => Math.Abs(Placement.A * Placement.D - Placement.B * Placement.C);
}

/// <summary>A page as it is displayed, in points from its bottom left corner.</summary>
/// <param name="Drawing">Each stroke's weight is the width of its pen.</param>
/// <param name="PaperMetres">The size of a point on paper.</param>
internal sealed record PdfPage(
    double Width,
    double Height,
    double PaperMetres,
    Drawing Drawing,
    IReadOnlyList<PlacedImage> Images
);

/// <summary>PdfPig's own pages give line widths without the scale that they are drawn at, and bound no work.</summary>
internal sealed class PdfPageFactory(
    IPdfTokenScanner scanner,
    IResourceStore resources,
    ILookupFilterProvider filters,
    IPageContentParser parser,
    ParsingOptions options
) : BasePageFactory<PdfPage>(scanner, resources, filters, parser, options)
{
    protected override PdfPage ProcessPage(
        int pageNumber,
        DictionaryToken dictionary,
        NamedDestinations namedDestinations,
        MediaBox mediaBox,
        CropBox cropBox,
        UserSpaceUnit userSpaceUnit,
        PageRotationDegrees rotation,
        TransformationMatrix initialMatrix,
        IReadOnlyList<IGraphicsStateOperation> operations
    ) =>
        new PdfInterpreter(
            pageNumber,
            ResourceStore,
            PdfScanner,
            PageContentParser,
            FilterProvider,
            cropBox,
            userSpaceUnit,
            rotation,
            initialMatrix,
            ParsingOptions
        ).Process(pageNumber, operations ?? []);
}
