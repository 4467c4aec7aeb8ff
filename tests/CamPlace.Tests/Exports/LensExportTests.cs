using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Exports;
using CamPlace.Formats.Results;

namespace CamPlace.Tests.Exports;

public sealed class LensExportTests : IDisposable
{
    private static readonly Lens Plain = new(640, 480, 500, 505, 322.5, 238);

    private static readonly Lens[] Calibrated =
    [
        Plain with { Model = new RadialTangential(-0.28, 0.09, 0.001, -0.002) },
        Plain with { Model = new RadialTangential(-0.28, 0.09, 0.001, -0.002, 0.01, 0.02, 0.003, 0.004) },
        Plain with { Model = new Fisheye(-0.02, 0.003, -0.001, 0.0002) },
    ];

    private static readonly Lens[] OfDataSheets =
    [
        new(640, 480, 200, 200, 320, 240) { Model = new Fisheye(0, 0, 0, 0, limit: 1.5) },
        Plain with { Model = new Fisheye(0.1, 0.01, 0, 0, limit: 1.56, measuresAlongRay: false) },
    ];

    private static readonly Lens Panorama = new(640, 320, 128, 128, 320, 160) { Model = new Panorama() };

    private readonly TempFolder folder = new();
    private readonly List<string> warnings = [];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("colmap", 3)]
    [InlineData("opencv", 5)]
    [InlineData("toml", 5)]
    [InlineData("csv", 6)]
    [InlineData("gltf", 6)]
    [InlineData("ros", 6)]
    public void Each_lens_that_a_format_holds_reads_back(string format, int count)
    {
        Lens[] lenses = [.. Calibrated.Concat(OfDataSheets).Append(Panorama).Take(count), Plain];
        IReadOnlyList<Camera> read = CameraFile
            .Open(Export(format, lenses))
            .Cameras(SceneAxes.World, [Shapes.Model()], Assert.Fail);

        Assert.Equal(lenses, read.Select(camera => camera.Model.Lens));
    }

    [Fact]
    public void Each_lens_reads_back_from_a_result_to_the_last_digit()
    {
        Lens[] lenses = [.. Calibrated, .. OfDataSheets, Lens.IdealFisheye(640, 480, 3.5), Lens.Panoramic(640, 320, Math.Tau)];
        string json = Formats.Documents.RecordWriter.ToJson(
            CamerasOf(lenses).Select(camera => CameraEntry.Of(camera, SceneAxes.World, [])).ToArray()
        );

        var file = CameraFile.Open(folder.Write("cameras.json", json));

        Assert.Equal(lenses, file.Cameras(SceneAxes.World, [Shapes.Model()], Assert.Fail).Select(camera => camera.Model.Lens));
    }

    [Theory]
    [InlineData("colmap")]
    [InlineData("opencv")]
    [InlineData("toml")]
    public void A_format_with_no_panorama_says_so_and_writes_nothing(string format)
    {
        Assert.Contains("cannot hold a panorama", Assert.Throws<InputException>(() => Export(format, Plain, Panorama)).Message);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public void A_fisheye_past_180_degrees_gets_a_warning()
    {
        Export("opencv", Lens.IdealFisheye(640, 480, 3.5));
        Assert.Contains("more than 180°", Assert.Single(warnings));
    }

    [Fact]
    public void No_pinhole_stands_in_for_a_distorted_lens_in_glTF()
    {
        Assert.Empty(SharpGLTF.Schema2.ModelRoot.Load(Export("gltf", Calibrated[0])).LogicalCameras);
        Assert.Contains("cannot hold", Assert.Single(warnings));
    }

    private static Camera[] CamerasOf(Lens[] lenses) =>
        [.. lenses.Select((lens, i) => new Camera(new(lens), KnownRig.Cameras[i % 3].Pose) { Name = $"cam{i}" })];

    private string Export(string format, params Lens[] lenses)
    {
        IExporter exporter = Exporters.Named(format);
        Rig rig = KnownRig.In("z up, m").Rig with { Cameras = CamerasOf(lenses) };
        exporter.Write(rig, folder[exporter.DefaultPath], warnings.Add);
        return folder[exporter.DefaultPath];
    }
}
