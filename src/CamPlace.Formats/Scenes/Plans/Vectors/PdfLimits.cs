using CamPlace.Core;
using CamPlace.Formats.Scenes.Models;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Tokens;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>
/// Bounds the work of reading a PDF. It hands PdfPig its filters, and measures each stream before PdfPig unpacks it.
/// docs/scenes.md states the same figures.
/// </summary>
internal sealed class PdfLimits(string path, long fileBytes, CancellationToken cancellation) : IFilterProvider
{
    public const long MaxPixels = 100_000_000;

    private const long MaxUnpackedBytes = 128L << 20;
    private const long MaxOperations = 10_000_000;
    private const int MaxBytesPerPixel = 8;

    private long unpacked;
    private long operations;
    private long points;
    private long pixels;

    /// <summary>The limit that was passed. PdfPig catches some exceptions and carries on.</summary>
    public InputException? Refusal { get; private set; }

    public IReadOnlyList<IFilter> GetFilters(DictionaryToken dictionary) =>
        Measured(DefaultFilterProvider.Instance.GetFilters(dictionary));

    public IReadOnlyList<IFilter> GetNamedFilters(IReadOnlyList<NameToken> names) =>
        Measured(DefaultFilterProvider.Instance.GetNamedFilters(names));

    public IReadOnlyList<IFilter> GetAllFilters() => Measured(DefaultFilterProvider.Instance.GetAllFilters());

    /// <summary>Counted each time that they run, since forms can call each other many times over.</summary>
    public void AddOperations(long count) =>
        Check(() =>
        {
            if ((operations += count) > MaxOperations)
                throw Passed("10,000,000 drawing operations. Export the plan again with fewer layers");
        });

    public void AddPoints(long count) => Check(() => Drawing.CheckPoints(path, points += count));

    public void AddPixels(long count) =>
        Check(() =>
        {
            if ((pixels += count) > MaxPixels)
                throw Passed("100 megapixels of images. Scan the plan again at a lower resolution");
        });

    public void CheckNesting(int depth) => Check(() => SceneLimits.CheckNesting(path, depth));

    private InputException Passed(string limit) => new($"{path}: the page has more than the limit of {limit}.");

    private void Check(Action check)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            check();
        }
        catch (InputException refusal)
        {
            Refusal ??= refusal;
            throw;
        }
    }

    private IFilter[] Measured(IReadOnlyList<IFilter> filters) => [.. filters.Select(filter => new MeasuredFilter(filter, this))];

    private void Measure(IFilter filter, Memory<byte> input, DictionaryToken stream, int index)
    {
        static double Number(DictionaryToken tokens, params string[] keys) =>
            Math.Abs(keys.Select(tokens.Data.GetValueOrDefault).OfType<NumericToken>().FirstOrDefault()?.Double ?? 0);

        // A clean scan packs far better than a drawing. Once its pixels are counted, it may unpack to their size.
        double height = Number(stream, "Height", "H");
        double declared = Math.Min(MaxPixels, Number(stream, "Width", "W") * height);
        double allowed = pixels > 0 ? declared * MaxBytesPerPixel : 0;

        DictionaryToken parameters = DecodeParameterResolver.GetFilterParameters(stream, index);
        double row = Number(parameters, "Columns") * Math.Max(1, Number(parameters, "Colors"))
            * Math.Max(1, Number(parameters, "BitsPerComponent") / 8);
        bool changesEarly = parameters.Data.GetValueOrDefault("EarlyChange") is not NumericToken { Int: 0 };
        double size = filter switch
        {
            FlateFilter => PackedStreams.InflatedSize(input, (long)allowed + MaxUnpackedBytes),
            LzwFilter => PackedStreams.LzwSize(input.Span, changesEarly),
            RunLengthFilter => PackedStreams.RunLengthSize(input.Span),
            CcittFaxDecodeFilter => row * Math.Max(height, Number(parameters, "Rows")) / 8,
            _ => 0,
        };
        size = Math.Max(size, row);
        if (size > allowed)
            Check(() => UnpackedSize.Check(path, fileBytes, unpacked += (long)Math.Min(size, int.MaxValue), MaxUnpackedBytes));
    }

    private sealed class MeasuredFilter(IFilter filter, PdfLimits limits) : IFilter
    {
        public bool IsSupported => filter.IsSupported;

        public Memory<byte> Decode(Memory<byte> input, DictionaryToken stream, IFilterProvider provider, int index)
        {
            limits.Measure(filter, input, stream, index);
            return filter.Decode(input, stream, provider, index);
        }
    }
}
