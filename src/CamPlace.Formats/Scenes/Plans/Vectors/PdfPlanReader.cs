using CamPlace.Core;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;
using Clipper2Lib;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Exceptions;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>Traces the walls on a page of a PDF: from its paths, or from its images if it is a scan.</summary>
internal static class PdfPlanReader
{
    /// <summary>A stroke is a band of wall, and no line, if it is this wide in the building and on paper.</summary>
    private const double ThinnestBandM = 0.07;
    private const double ThinnestBandOnPaperM = 0.00075;

    /// <summary>Images that cover less of the page are logos.</summary>
    private const double ScanShare = 0.1;

    private const double MaxSheetM = 100_000;

    /// <param name="decodeImage">Decodes a PNG or a JPEG.</param>
    /// <param name="traceImage">Traces an image at some metres per pixel, with the origin at its bottom left.</param>
    public static TracedPlan Read(
        PlanRequest request,
        byte[] bytes,
        Func<byte[], GreyImage> decodeImage,
        Func<GreyImage, double, TracedPlan> traceImage
    ) =>
        WithPage(request, bytes, (page, limits) =>
        {
            TracedPlan plan = Trace(request, page, () => Scan(request, page, limits, decodeImage), traceImage);
            return plan with { Drawing = plan.Drawing with { SheetSize = (page.Width, page.Height) } };
        });

    /// <summary>The page as it is drawn, in points.</summary>
    /// <param name="shrink">Makes an image small enough for a background.</param>
    public static Underlay ReadSheet(
        PlanRequest request,
        byte[] bytes,
        Func<byte[], GreyImage> decodeImage,
        Func<GreyImage, GreyImage> shrink
    ) =>
        WithPage(request, bytes, (page, limits) =>
        {
            Underlay sheet = page.Drawing.ToUnderlay(new(0, 0, page.Width, page.Height));
            if (HasPicture(page))
                sheet = sheet with { Image = shrink(Scan(request, page, limits, decodeImage).Picture) };
            return sheet with { SheetSize = (page.Width, page.Height) };
        });

    /// <summary>The page's images can be read only while its document is open.</summary>
    private static T WithPage<T>(PlanRequest request, byte[] bytes, Func<PdfPage, PdfLimits, T> read)
    {
        var limits = new PdfLimits(request.Path, bytes.Length, request.Cancellation);
        var options = new ParsingOptions { FilterProvider = limits, SkipMissingFonts = true };
        using PdfDocument document = Guarded(request, limits, () => PdfDocument.Open(bytes, options));
        PdfPage page = Guarded(request, limits, () => ReadPage(request, document));
        if (page.Drawing.IsEmpty && page.Images.Count == 0)
            throw new InputException($"{request.Path}: the page has no lines and no image. Choose the plan's with 'plan.page'.");
        return read(page, limits);
    }

    private static bool HasPicture(PdfPage page) =>
        page.Drawing.IsEmpty || page.Images.Sum(image => image.Area) > ScanShare * page.Width * page.Height;

    private static (GreyImage Picture, double PixelPoints) Scan(
        PlanRequest request,
        PdfPage page,
        PdfLimits limits,
        Func<byte[], GreyImage> decodeImage
    ) => Guarded(request, limits, () => new PdfScan(request.Path, limits, decodeImage).Paint(page));

    private static TracedPlan Trace(
        PlanRequest request,
        PdfPage page,
        Func<(GreyImage, double)> scan,
        Func<GreyImage, double, TracedPlan> traceImage
    )
    {
        double scale = request.Scale(page.Width, page.Height, page.PaperMetres);
        if (!(scale * Math.Max(page.Width, page.Height) is > 0 and <= MaxSheetM))
            throw request.Error("plan.scale", "it makes the page wider than the limit of 100 km. Check its numbers.");

        Drawing sheet = InMetres(page, scale);
        PathD? crop = request.Crop(1);
        Drawing drawing = sheet.Within(crop);
        var ink = new Ink(request.Path, request.Cancellation);
        ink.Check(drawing);
        var walls = UnnamedWalls.Of(drawing, ink, mayHaveFrame: crop is null);

        // A scan may have marks and a frame drawn over it.
        if (!HasPicture(page) || (walls.EncloseRoom && !walls.AreSingleLines))
            return Plan(walls, sheet.ToUnderlay(new(0, 0, page.Width * scale, page.Height * scale)), isCropped: crop is not null);

        (GreyImage picture, double pixel) = scan();
        TracedPlan scanned = traceImage(picture, pixel * scale);
        return scanned with { Notes = ["the page is traced as a scan, from its images.", .. scanned.Notes] };
    }

    private static PdfPage ReadPage(PlanRequest request, PdfDocument document)
    {
        int pages = document.NumberOfPages;
        if (pages == 0)
            throw new InvalidDataException("it has no page");
        if (request.Plan.Page is null && pages > 1)
            throw request.Error("plan.page", $"{request.Path} has {pages} pages. Say which holds the plan: 'plan: {{page: 1}}'.");
        if (request.Plan.Page > pages)
            throw request.Error("plan.page", $"{request.Path} has no page {request.Plan.Page}. Its last is {pages}.");

        document.AddPageFactory<PdfPage, PdfPageFactory>();
        return document.GetPage<PdfPage>(request.Plan.Page ?? 1);
    }

    private static Drawing InMetres(PdfPage page, double scale)
    {
        double thinnest = Math.Max(ThinnestBandM / scale, ThinnestBandOnPaperM / page.PaperMetres);
        Stroke AsDrawn(Stroke line) =>
            line.Weight >= thinnest && !line.IsDashed ? line with { Width = Math.Min(line.Weight, page.Width) } : line;

        return (page.Drawing with { Strokes = [.. page.Drawing.Strokes.Select(AsDrawn)] }).Scaled(scale);
    }

    private static TracedPlan Plan(UnnamedWalls walls, Underlay underlay, bool isCropped)
    {
        List<string> notes = [];
        List<string> doubts = [];
        walls.Explain(notes, doubts);
        PathsD area = isCropped ? walls.Area : Sheet.Building(walls.Area, notes, doubts);
        return new(area.Count > 0 ? [new("walls", ObjectKind.Wall, area)] : [], underlay) { Notes = notes, Doubts = doubts };
    }

    /// <summary>PdfPig reports a damaged file with exceptions of many types.</summary>
    private static T Guarded<T>(PlanRequest request, PdfLimits limits, Func<T> read)
    {
        try
        {
            T result = read();
            return limits.Refusal is { } refusal ? throw refusal : result;
        }
        catch (Exception failure) when (failure is not (InputException or OperationCanceledException))
        {
            request.Cancellation.ThrowIfCancellationRequested();
            const int ReasonLength = 120;
            string reason = string.Concat(failure.Message.TakeWhile(letter => !char.IsControl(letter)).Take(ReasonLength));
            string problem = failure is PdfDocumentEncryptedException
                ? "the PDF is encrypted. Open it with its password, and save or print a copy without one."
                : $"this is no PDF, or a damaged one ({reason.TrimEnd('.')}). {Remedies.CutShort}";
            throw limits.Refusal ?? new InputException($"{request.Path}: {problem}", failure);
        }
    }
}
