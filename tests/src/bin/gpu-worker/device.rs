//! Opens the Vulkan device that runs on the CPU.

use ash::vk;

use crate::Result;

/// An open device, which lasts as long as the process.
pub(crate) struct Device {
    pub(crate) api: ash::Device,
    pub(crate) queue: vk::Queue,
    pub(crate) queue_family: u32,
    pub(crate) memory: vk::PhysicalDeviceMemoryProperties,
    pub(crate) limits: vk::PhysicalDeviceLimits,
}

impl Device {
    pub(crate) fn open() -> Result<Self> {
        #[cfg(target_os = "linux")]
        expose_maths_library()?;
        // Leaked, since unloading the library would pull the code from under the driver's threads.
        let entry = Box::leak(Box::new(unsafe { ash::Entry::load() }?));
        let application = vk::ApplicationInfo::default().api_version(vk::API_VERSION_1_3);
        let info = vk::InstanceCreateInfo::default().application_info(&application);
        let instance = unsafe { entry.create_instance(&info, None) }?;
        let (physical, properties) = unsafe { instance.enumerate_physical_devices() }?
            .into_iter()
            .map(|physical| {
                (physical, unsafe { instance.get_physical_device_properties(physical) })
            })
            .find(|(_, properties)| {
                properties.device_type == vk::PhysicalDeviceType::CPU
                    && properties.api_version >= vk::API_VERSION_1_3
            })
            .ok_or("there is no CPU device with Vulkan 1.3")?;
        let wanted = vk::QueueFlags::GRAPHICS | vk::QueueFlags::COMPUTE;
        let queue_family = unsafe { instance.get_physical_device_queue_family_properties(physical) }
            .iter()
            .position(|family| family.queue_flags.contains(wanted))
            .ok_or("no queue can both draw and dispatch")? as u32;
        let api = create_device(&instance, physical, queue_family)?;
        Ok(Self {
            queue: unsafe { api.get_device_queue(queue_family, 0) },
            api,
            queue_family,
            memory: unsafe { instance.get_physical_device_memory_properties(physical) },
            limits: properties.limits,
        })
    }
}

/// The code that lavapipe makes for `f16` calls functions such as `sinf`, and looks for them among
/// the process's global symbols. If they are not there, it crashes.
#[cfg(target_os = "linux")]
fn expose_maths_library() -> Result<()> {
    use libloading::os::unix::{Library, RTLD_GLOBAL, RTLD_NOW};
    std::mem::forget(unsafe { Library::open(Some("libm.so.6"), RTLD_NOW | RTLD_GLOBAL) }?);
    Ok(())
}

/// Turns on each core feature that the device has, but for robust access: that is the compiler's job.
fn create_device(
    instance: &ash::Instance,
    physical: vk::PhysicalDevice,
    queue_family: u32,
) -> Result<ash::Device> {
    let mut version_1_1 = vk::PhysicalDeviceVulkan11Features::default();
    let mut version_1_2 = vk::PhysicalDeviceVulkan12Features::default();
    let mut version_1_3 = vk::PhysicalDeviceVulkan13Features::default();
    let mut query = vk::PhysicalDeviceFeatures2::default()
        .push_next(&mut version_1_1)
        .push_next(&mut version_1_2)
        .push_next(&mut version_1_3);
    unsafe { instance.get_physical_device_features2(physical, &mut query) };
    let features = query.features.robust_buffer_access(false);
    version_1_3.robust_image_access = vk::FALSE;
    // The query linked the structures, and `push_next` needs them apart.
    version_1_2.p_next = std::ptr::null_mut();
    version_1_3.p_next = std::ptr::null_mut();

    let queues = [vk::DeviceQueueCreateInfo::default()
        .queue_family_index(queue_family)
        .queue_priorities(&[1.0])];
    let info = vk::DeviceCreateInfo::default()
        .queue_create_infos(&queues)
        .enabled_features(&features)
        .push_next(&mut version_1_1)
        .push_next(&mut version_1_2)
        .push_next(&mut version_1_3);
    Ok(unsafe { instance.create_device(physical, &info, None) }?)
}
