/** Some browsers have no notifications at all, which is as good as a refusal. */
export function browserPermission(): NotificationPermission {
  return 'Notification' in window ? Notification.permission : 'denied';
}
