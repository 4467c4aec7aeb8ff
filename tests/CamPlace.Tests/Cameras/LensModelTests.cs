using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Core.Regions;
using CamPlace.Planning;
using CamPlace.Rendering.Cpu;
using CamPlace.Rendering.Gl;
using CamPlace.Tests.Commands;

namespace CamPlace.Tests.Cameras;

public sealed class LensModelTests : IDisposable
{
    private const string Barrel =
        "resolution: [640, 480], intrinsics: {fx: 310, fy: 307, cx: 327, cy: 235, distortion: [-0.28, 0.09, 0.001, -0.002, 0]}";

    private const string TurningBack =
        "resolution: [640, 480], intrinsics: {fx: 400, fy: 400, cx: 320, cy: 240, distortion: [-0.3, 0, 0, 0]}";

    private const string CalibratedFisheye =
        "resolution: [640, 480], intrinsics: {fx: 190, fy: 190, cx: 320, cy: 240, "
        + "model: fisheye, distortion: [0.02, -0.01, 0, 0]}";

    private const string Round = "resolution: [400, 400], projection: fisheye, fov_deg: 200";
    private const string FullPanorama = "resolution: [720, 360], projection: panorama, fov_deg: 360";
    private const string Strip = "resolution: [720, 180], projection: panorama, fov_deg: 180";
    private const string DataSheet = "resolution: [640, 360], fov_deg: 103, vertical_fov_deg: 55";

    private readonly Workshop shop = new();

    public static TheoryData<string> Lenses => [Barrel, TurningBack, CalibratedFisheye, Round, FullPanorama, Strip, DataSheet];

    [Theory]
    [MemberData(nameof(Lenses))]
    public void Ray_of_a_pixel_falls_on_that_pixel_and_its_derivatives_are_those_of_small_steps(string keys)
    {
        Lens lens = ModelOf(keys).Lens;
        var random = new Random(1);
        (double U, double V)[] pixels =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(_ => (U: 2 + (lens.Width - 4) * random.NextDouble(), V: 2 + (lens.Height - 4) * random.NextDouble()))
                .Where(pixel => lens.DistanceToEdge(pixel.U, pixel.V) > 1),
        ];

        Assert.InRange(pixels.Length, 80, 200);
        Assert.All(pixels, pixel =>
        {
            Vec3 point = 3 * lens.RayThrough(pixel.U, pixel.V);
            (double u, double v) = lens.PixelOf(point).Value;
            Assert.Equal(0, double.Hypot(u - pixel.U, v - pixel.V), 1e-4);

            var step = new Vec3(1e-6, -2e-6, 1.5e-6);
            (double movedU, double movedV) = lens.PixelOf(point + step).Value;
            Assert.Equal(movedV - v, lens.PixelGradients(point).OfV.Dot(step), 1e-7);
            if (lens.Model is not Panorama)
                Assert.Equal(movedU - u, lens.PixelGradients(point).OfU.Dot(step), 1e-7);
        });
    }

    [Theory]
    [InlineData(DataSheet, 103, 55)]
    [InlineData(Round, 200, 200)]
    [InlineData(FullPanorama, 360, 180)]
    [InlineData(Strip + ", vertical_fov_deg: 60", 180, 60)]
    [InlineData("resolution: [1920, 1080], projection: fisheye, fov_deg: 180, vertical_fov_deg: 95", 180, 95)]
    [InlineData("resolution: [1080, 1920], fov_deg: 55, vertical_fov_deg: 103", 55, 103)]
    public void Lens_sees_the_angles_that_it_was_given(string keys, double across, double down)
    {
        Lens lens = ModelOf(keys).Lens;

        Assert.Equal(across, double.RadiansToDegrees(lens.FieldOfView), 1e-4);
        Assert.Equal(down, double.RadiansToDegrees(lens.VerticalFieldOfView), 1e-4);
        Assert.NotNull(lens.PixelOf(Sideways(across / 2 - 0.01)));
        Assert.Equal(across == 360, lens.PixelOf(Sideways(across / 2 + 0.01)) is not null);
    }

    /// <summary>r − 0.3 r³ turns at r = 1 / √0.9, which is 46.5°. At r = 1.7 it is back at 0.23, well within the image.</summary>
    [Fact]
    public void Polynomial_that_turns_back_ends_the_image_there_with_a_note()
    {
        using PlanningProblem problem = Open(TurningBack);
        Lens lens = problem.Site.Models[0].Lens;

        Assert.NotNull(lens.PixelOf(Sideways(46.4)));
        Assert.Null(lens.PixelOf(Sideways(46.6)));
        Assert.Null(lens.PixelOf(new(1.7, 0, 1)));
        Assert.Contains(problem.Site.Assumptions, note => note.Contains("turns back 46.5°"));
    }

    /// <summary>An ideal fisheye or a panorama has its pixels per radian over the distance, wherever the point is.</summary>
    [Theory, InlineData(Round, 400 / 200.0), InlineData(FullPanorama, 720 / 360.0)]
    public void Density_is_that_of_the_lens(string keys, double pixelsPerDegree) =>
        Assert.All((double[])[0, 45, 95], angle =>
            Assert.Equal(pixelsPerDegree * 180 / Math.PI / 4, ModelOf(keys).Lens.DensityAt(4 * Sideways(angle)), 1e-6)
        );

    [Theory]
    [MemberData(nameof(Lenses))]
    public void Faces_carve_the_voxels_that_exact_rays_through_the_lens_see(string keys)
    {
        using PlanningProblem problem = Open($"{keys}, range: [0.8, 3.5]", "region.voxels=[32, 40, 24]");
        using var renderer = new CpuRenderer(problem.Site.Scene);

        AssertCarvesExactly(problem.Site, renderer);
    }

    [Theory, InlineData(Barrel), InlineData(FullPanorama)]
    public void OpenGl_draws_the_faces_too(string keys)
    {
        Needs.OpenGl();
        using PlanningProblem problem = Open($"{keys}, range: [0.8, 3.5]", "region.voxels=[32, 40, 24]");
        using var renderer = new GlRenderer(problem.Site.Scene, threads: 2);

        AssertCarvesExactly(problem.Site, renderer);
    }

    /// <summary>From the middle of a cube of 4 m, 2 px per degree give 75 px/m up to 1.528 m: a ball of 14.94 m³.</summary>
    [Fact]
    public void Demand_for_density_cuts_the_view_of_a_panorama_to_a_ball()
    {
        string[] cube = ["scene.parts=[]", "region={min: [0, 0, 0], max: [4, 4, 4], voxels: [64, 64, 64]}"];
        using PlanningProblem problem = Open(FullPanorama, [.. cube, "objective={type: coverage, min_px_per_m: 75}"]);

        Plan plan = problem.Evaluate([new(problem.Site.Models[0], new(new(2, 2, 2), 0.3, -0.4))]);

        Assert.Equal(14.94 / 64, plan.Score, 0.002);
    }

    [Theory]
    [InlineData("{type: visual-hull}")]
    [InlineData("{type: coverage, above_floor_m: 1}")]
    [InlineData("{type: coverage, objects: [cupboard]}")]
    [InlineData("{type: triangulation}")]
    [InlineData("{type: accuracy}")]
    [InlineData("{type: occlusion}")]
    [InlineData("{type: paths, paths: [{points: [[3, 0.5], [3, 4.5]]}]}")]
    public void Every_objective_scores_a_lens_of_next_to_no_distortion_as_its_pinhole(string objective)
    {
        (double pinhole, double nearly) = ScoresOfPinholeAndNearlyPinhole($"objective={objective}");

        Assert.InRange(pinhole, 0.05, 0.9999);
        Assert.Equal(pinhole, nearly, 0.01);
    }

    [Fact]
    public void Picture_of_a_fisheye_has_the_exact_depth_of_flat_surfaces()
    {
        using PlanningProblem problem = Open(Round);
        using var renderer = new CpuRenderer(problem.Site.Scene);
        Mesh all = Mesh.Join(problem.Site.Scene.Objects.Select(item => item.At(0)));
        var camera = new Camera(problem.Site.Models[0], new(new(3.7, 1, 2.3), Yaw: 1.6, Pitch: -0.7));
        Lens lens = camera.Model.SimulatedLens;
        int row = lens.Height / 2;

        double[] errors = renderer.Render([camera], footage =>
            Enumerable.Range(1, lens.Width - 2).Select(x => RelativeError(footage.Frame(0, Sensor.Depth), x)).ToArray()
        )[0];

        // The rest are pixels at edges and at the seams of faces.
        Assert.InRange(errors.Count(error => error < 1e-4), 0.9 * errors.Length, errors.Length);

        double RelativeError(DepthImage image, int x)
        {
            Vec3 ray = lens.RayThrough(x + 0.5, row + 0.5);
            Vec3 direction = new CameraFrame(camera.Pose).DirectionToWorld(ray / ray.Length);
            return Math.Abs(image[x, row] * RayCaster.FirstHit(all, camera.Pose.Position, direction) - 1);
        }
    }

    /// <summary>The distance is a lower bound that single voxels decide, so it may read a little lower, but not higher.</summary>
    [Fact]
    public void Distance_through_a_lens_of_next_to_no_distortion_is_at_most_its_pinholes()
    {
        string robot = shop.Folder.Write("robot.obj", Workshop.Cuboid("robot", 2.8, 0.8, 0, 3.2, 1.2, 1.5));

        (double pinhole, double nearly) = ScoresOfPinholeAndNearlyPinhole(
            "objective={type: distance, robot_margin_m: 0.45}",
            $"scene.parts[1]={{file: '{robot}'}}",
            "scene.roam=[person]"
        );

        Assert.InRange(pinhole, 0.05, 0.9999);
        Assert.InRange(nearly, pinhole - 0.02, pinhole);
    }

    [Theory]
    [InlineData(Round + ", pitch_deg: [-90, -90], orientation: either", 2)]
    [InlineData(Round + ", orientation: either", 4)]
    [InlineData(FullPanorama, 2)]
    [InlineData("resolution: [720, 180], projection: panorama, fov_deg: 360, pitch_deg: [0, 0]", 2)]
    [InlineData(Strip + ", pitch_deg: [0, 0]", 3)]
    public void Turn_that_changes_nothing_is_no_variable(string keys, int variables)
    {
        using PlanningProblem problem = Open(keys);
        using var renderer = new CpuRenderer(problem.Site.Scene);

        Assert.Equal(variables, new PlacementProblem(problem.Site, renderer, 1).Blocks[0].Variables.Count);
    }

    [Theory]
    [InlineData("projection: fisheye, fov_deg: 230", "1° to 220°")]
    [InlineData("fov_deg: 185", "Set projection")]
    [InlineData("resolution: [640, 360], fov_deg: 103, vertical_fov_deg: 90", "no lens with square pixels")]
    [InlineData("projection: fisheye, zoom_fov_deg: [90, 180]", "goes with fov_deg")]
    [InlineData("intrinsics: {fx: 200, fy: 200, cx: 160, cy: 120, distortion: [0.1, 0.1]}", "OpenCV has 4, 5 or 8")]
    [InlineData("intrinsics: {fx: 200, fy: 200, cx: 160, cy: 120, model: omni}", "no lens model")]
    public void Lens_that_cannot_be_is_refused(string keys, string cause) =>
        Assert.Contains(cause, shop.Run("optimize", "--set", $"cameras={{{keys}}}").Refusal());

    public void Dispose() => shop.Dispose();

    private static Vec3 Sideways(double degrees) => new(double.SinPi(degrees / 180), 0, double.CosPi(degrees / 180));

    private static void AssertCarvesExactly(Site site, IRenderer renderer)
    {
        Mesh all = Mesh.Join(site.Scene.Objects.Select(item => item.At(0)));
        CameraModel model = site.Models[0];
        Camera[] cameras =
        [
            new(model, new(new(1.6, 1.1, 2.3), Yaw: 1.2, Pitch: -0.6, Roll: 0.4)),
            new(model, new(new(3, 3, 2.8), Yaw: 0, Pitch: -Math.PI / 2)),
        ];
        Voxel[] voxels = [.. site.Region.Voxels.Voxels()];
        var carver = new Carver(site.Region);
        (VoxelSet, bool[])[] views = renderer.Render(cameras, footage =>
        {
            DepthImage image = footage.Frame(0, Sensor.Depth);
            return (carver.Carve(image), Array.ConvertAll(voxels, voxel => image.Sees((Vector3)site.Region.Grid.Centre(voxel))));
        });

        foreach ((Camera camera, (VoxelSet set, bool[] seen)) in cameras.Zip(views))
        {
            var carved = new VoxelMask(site.Region.Grid);
            carved.Add(set);
            bool[] exact = Array.ConvertAll(voxels, voxel => IsVisible(camera, site.Region.Grid.Centre(voxel)));
            Assert.InRange(exact.Count(isSeen => isSeen), voxels.Length / 20, voxels.Length);
            Assert.InRange(voxels.Where((voxel, i) => carved[voxel] != exact[i]).Count(), 0, 0.005 * voxels.Length);
            Assert.InRange(seen.Where((isSeen, i) => isSeen != exact[i]).Count(), 0, 0.003 * voxels.Length);
        }

        bool IsVisible(Camera camera, Vec3 point)
        {
            Vec3 local = camera.Pose.ToCamera(point);
            double depth = model.Lens.Model.MeasuresAlongRay ? local.Length : local.Z;
            return model.Lens.PixelOf(local) is not null
                && depth is >= 0.8 and <= 3.5
                && RayCaster.FirstHit(all, camera.Pose.Position, point - camera.Pose.Position) > 1;
        }
    }

    private (double Pinhole, double Nearly) ScoresOfPinholeAndNearlyPinhole(params string[] settings)
    {
        const string Matrix = "resolution: [640, 480], intrinsics: {fx: 180, fy: 180, cx: 319.5, cy: 239.5";
        Vec3[] corners = [new(0.2, 0.2, 2.8), new(3.8, 0.2, 2.8), new(3.8, 4.8, 2.8), new(0.2, 4.8, 2.8)];
        return (Score(Matrix + "}"), Score(Matrix + ", distortion: [1e-9, 0, 0, 0]}"));

        double Score(string keys)
        {
            using PlanningProblem problem = Open(keys, settings);
            CameraModel model = problem.Site.Models[0];
            return problem.Evaluate([.. corners.Select(at => new Camera(model, Pose.LookingAt(at, new(2, 2.5, 1))))]).Score;
        }
    }

    private CameraModel ModelOf(string keys)
    {
        using PlanningProblem problem = Open(keys);
        return problem.Site.Models[0];
    }

    private PlanningProblem Open(string keys, params string[] more)
    {
        string cameras = $"cameras={{{keys}, mount: {{box: {{min: [0.1, 0.1, 2.8], max: [3.9, 4.9, 2.8]}}}}}}";
        return PlanningProblem.Open(shop.Config, new() { Settings = [cameras, .. more] });
    }
}
