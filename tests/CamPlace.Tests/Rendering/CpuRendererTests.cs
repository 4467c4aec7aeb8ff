using CamPlace.Core.Imaging;
using CamPlace.Core.Scenes;
using CamPlace.Rendering.Cpu;

namespace CamPlace.Tests.Rendering;

public sealed class CpuRendererTests : RendererContract
{
    protected override IRenderer Create(Scene scene) => new CpuRenderer(scene, threads: 2);
}
