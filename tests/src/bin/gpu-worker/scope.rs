//! The command buffer, the memory and the other Vulkan objects of one job.

use ash::prelude::VkResult;
use ash::vk;

use crate::Result;
use crate::device::Device;

type Destroy<T> = unsafe fn(&ash::Device, T, Option<&vk::AllocationCallbacks<'_>>);

/// Records one job, and destroys its objects on drop, newest first.
pub(crate) struct Scope<'a> {
    pub(crate) device: &'a Device,
    pub(crate) api: &'a ash::Device,
    pub(crate) commands: vk::CommandBuffer,
    destructors: Vec<Box<dyn FnOnce() + 'a>>,
}

/// A buffer that stays mapped until its scope ends.
#[derive(Clone, Copy)]
pub(crate) struct Buffer {
    pub(crate) handle: vk::Buffer,
    contents: *mut u8,
    size: usize,
}

impl<'a> Scope<'a> {
    pub(crate) fn begin(device: &'a Device) -> Result<Self> {
        let api = &device.api;
        let mut scope = Self { device, api, commands: Default::default(), destructors: Vec::new() };
        let info = vk::CommandPoolCreateInfo::default().queue_family_index(device.queue_family);
        let pool = unsafe { api.create_command_pool(&info, None) };
        let pool = scope.own(pool, ash::Device::destroy_command_pool)?;
        let info =
            vk::CommandBufferAllocateInfo::default().command_pool(pool).command_buffer_count(1);
        scope.commands = unsafe { api.allocate_command_buffers(&info) }?[0];
        unsafe { api.begin_command_buffer(scope.commands, &Default::default()) }?;
        Ok(scope)
    }

    /// Takes charge of a new object.
    pub(crate) fn own<T: Copy + 'a>(
        &mut self,
        made: VkResult<T>,
        destroy: Destroy<T>,
    ) -> Result<T> {
        let (api, handle) = (self.api, made?);
        self.destructors.push(Box::new(move || unsafe { destroy(api, handle, None) }));
        Ok(handle)
    }

    /// Allocates memory that the host can see.
    pub(crate) fn allocate(&mut self, needs: vk::MemoryRequirements) -> Result<vk::DeviceMemory> {
        let wanted = vk::MemoryPropertyFlags::HOST_VISIBLE | vk::MemoryPropertyFlags::HOST_COHERENT;
        let (index, _) = (0..)
            .zip(self.device.memory.memory_types_as_slice())
            .find(|(index, memory)| {
                needs.memory_type_bits >> index & 1 == 1 && memory.property_flags.contains(wanted)
            })
            .ok_or("the device has no memory that the host can see")?;
        let info =
            vk::MemoryAllocateInfo::default().allocation_size(needs.size).memory_type_index(index);
        self.own(unsafe { self.api.allocate_memory(&info, None) }, ash::Device::free_memory)
    }

    /// Makes a buffer, fit for any use, that holds `bytes`.
    pub(crate) fn buffer(&mut self, bytes: &[u8]) -> Result<Buffer> {
        use vk::BufferUsageFlags as Usage;
        if bytes.is_empty() {
            return Err("a buffer is empty".into());
        }
        let api = self.api;
        let usage = Usage::UNIFORM_BUFFER
            | Usage::STORAGE_BUFFER
            | Usage::TRANSFER_SRC
            | Usage::TRANSFER_DST;
        let info = vk::BufferCreateInfo::default().size(bytes.len() as u64).usage(usage);
        let handle =
            self.own(unsafe { api.create_buffer(&info, None) }, ash::Device::destroy_buffer)?;
        let memory = self.allocate(unsafe { api.get_buffer_memory_requirements(handle) })?;
        unsafe { api.bind_buffer_memory(handle, memory, 0) }?;
        let mapped = unsafe { api.map_memory(memory, 0, vk::WHOLE_SIZE, Default::default()) }?;
        let contents = mapped.cast::<u8>();
        unsafe { contents.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
        Ok(Buffer { handle, contents, size: bytes.len() })
    }

    /// Copies out a buffer of this scope.
    pub(crate) fn read(&self, buffer: Buffer) -> Vec<u8> {
        unsafe { std::slice::from_raw_parts(buffer.contents, buffer.size) }.to_vec()
    }

    /// Makes every write so far visible to later commands and to the host.
    pub(crate) fn barrier(&self) {
        let barriers = [vk::MemoryBarrier2::default()
            .src_stage_mask(vk::PipelineStageFlags2::ALL_COMMANDS)
            .src_access_mask(vk::AccessFlags2::MEMORY_WRITE)
            .dst_stage_mask(vk::PipelineStageFlags2::ALL_COMMANDS | vk::PipelineStageFlags2::HOST)
            .dst_access_mask(vk::AccessFlags2::MEMORY_READ | vk::AccessFlags2::MEMORY_WRITE)];
        let info = vk::DependencyInfo::default().memory_barriers(&barriers);
        unsafe { self.api.cmd_pipeline_barrier2(self.commands, &info) };
    }

    /// Runs the recorded commands, and waits for them.
    pub(crate) fn submit(&self) -> Result<()> {
        self.barrier();
        let commands = [self.commands];
        let submit = vk::SubmitInfo::default().command_buffers(&commands);
        unsafe {
            self.api.end_command_buffer(self.commands)?;
            self.api.queue_submit(self.device.queue, &[submit], vk::Fence::null())?;
            Ok(self.api.queue_wait_idle(self.device.queue)?)
        }
    }
}

impl Drop for Scope<'_> {
    fn drop(&mut self) {
        self.destructors.drain(..).rev().for_each(|destroy| destroy());
    }
}
